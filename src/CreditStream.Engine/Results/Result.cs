using System.Diagnostics.CodeAnalysis;

namespace CreditStream.Engine.Results;

/// <summary>A value, or the problem with the input that kept it from being found.</summary>
internal readonly struct Result<T>
{
    /// <summary>It has no meaning after a failure. It is a field so that a large value can be read in place.</summary>
    public readonly T Value;

    private Result(in T value, Problem? problem)
    {
        Value = value;
        Problem = problem;
    }

    public Problem? Problem { get; }

    [MemberNotNullWhen(true, nameof(Problem))]
    public bool Failed => Problem is not null;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Problem problem) => new(default!, problem);
}
