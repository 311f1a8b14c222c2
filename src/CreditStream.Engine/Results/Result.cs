using System.Diagnostics.CodeAnalysis;

namespace CreditStream.Engine.Results;

/// <summary>A value, or the problem with the input that kept it from being found.</summary>
internal readonly struct Result<T>
{
    private Result(T value, Problem? problem)
    {
        Value = value;
        Problem = problem;
    }

    /// <summary>It has no meaning after a failure.</summary>
    public T Value { get; }

    public Problem? Problem { get; }

    [MemberNotNullWhen(true, nameof(Problem))]
    public bool Failed => Problem is not null;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Problem problem) => new(default!, problem);
}
