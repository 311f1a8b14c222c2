using Confluent.Kafka;

namespace CreditStream.Kafka.Clients;

/// <summary>Turns the errors of Kafka's client into what a worker must do about them.</summary>
internal static class ClientErrors
{
    /// <summary>Whether the broker will give the same answer until an operator changes something.</summary>
    public static bool IsDenial(Error error) =>
        error.Code
            is ErrorCode.TopicAuthorizationFailed
                or ErrorCode.GroupAuthorizationFailed
                or ErrorCode.TransactionalIdAuthorizationFailed
                or ErrorCode.ClusterAuthorizationFailed
                or ErrorCode.InvalidTransactionTimeout
                or ErrorCode.MsgSizeTooLarge
                or ErrorCode.UnsupportedVersion
                or ErrorCode.Local_UnsupportedFeature
                or ErrorCode.InconsistentGroupProtocol
                or ErrorCode.InvalidSessionTimeout;

    public static RefusalException Refusal(Error error) =>
        new(
            $"Kafka refused the worker ({error.Code}): {error.Reason}. "
                + "Check the broker's ACLs and limits and the kafka settings."
        );

    /// <summary>For the failure of a transactional call.</summary>
    public static Exception Classify(KafkaException failure)
    {
        if (IsDenial(failure.Error))
        {
            return Refusal(failure.Error);
        }

        return new BrokerException(RecoveryFrom(failure), failure.Error.Reason, failure);
    }

    /// <summary>Logs a consumer's error, unless it is one of the few that librdkafka does not recover from.</summary>
    public static void Report(ConsumeException failure, ILogger logger)
    {
        if (failure.Error.IsFatal || IsDenial(failure.Error))
        {
            throw Refusal(failure.Error);
        }

        logger.ClientError(failure.Error.Reason);
    }

    private static RecoveryAction RecoveryFrom(KafkaException failure)
    {
        if (failure is KafkaRetriableException)
        {
            return RecoveryAction.Retry;
        }

        if (!failure.Error.IsFatal)
        {
            return RecoveryAction.Abort;
        }

        return IsFencing(failure.Error) ? RecoveryAction.Fenced : RecoveryAction.Replace;
    }

    private static bool IsFencing(Error error) =>
        error.Code is ErrorCode.Local_Fenced or ErrorCode.ProducerFenced or ErrorCode.InvalidProducerEpoch;
}
