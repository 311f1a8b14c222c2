namespace CreditStream.Engine.Alerts;

/// <summary>One kind of alert of one issuer. The default value is closed, with no wait.</summary>
internal struct AlertTracker
{
    /// <summary>The default while it is closed.</summary>
    public DateTime OpenedAt;

    public Severity Severity;

    /// <summary>
    /// The threshold of the sudden rule or the level, as it was when passed. It is 0 if it has not been.
    /// </summary>
    public double ThresholdBp;

    /// <summary>The same for the slow rule.</summary>
    public double SlowThresholdBp;

    /// <summary>The largest excess while open.</summary>
    public double PeakBp;

    /// <summary>Its size in its latest record.</summary>
    public double AnnouncedBp;

    public Confirmation Wait;

    /// <summary>Whether the wait of an open alert is to escalate it. Otherwise it is to close it.</summary>
    public bool WaitsToEscalate;

    public readonly bool IsOpen => OpenedAt != default;

    public readonly bool HasPassedSlow => SlowThresholdBp > 0;

    /// <summary>An alert that opened on a threshold of zero has passed that one.</summary>
    public readonly bool HasPassedSudden => IsOpen && (ThresholdBp > 0 || !HasPassedSlow);

    /// <summary>
    /// Notes that a rule's threshold was passed. That rule then holds the alert open until it is calm.
    /// </summary>
    public void NotePassed(in Reading reading)
    {
        ref var threshold = ref reading.Rule == AlertRule.Slow ? ref SlowThresholdBp : ref ThresholdBp;
        threshold = reading.ThresholdBp;
    }

    public void StopWaiting()
    {
        Wait = default;
        WaitsToEscalate = false;
    }

    /// <summary>Drops a wait that was for the other purpose.</summary>
    public void WaitTo(bool escalate)
    {
        if (WaitsToEscalate != escalate)
        {
            Wait = default;
            WaitsToEscalate = escalate;
        }
    }
}
