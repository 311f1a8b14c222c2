using System.Runtime.CompilerServices;
using CreditStream.Engine.Issuers;
using CreditStream.Engine.Memory;
using CreditStream.Pricing.Longstaff;
using CreditStream.Pricing.Numerics;

namespace CreditStream.Engine.Bonds;

/// <summary>Each member's yield error in the Longstaff model, expanded around one point.</summary>
/// <remarks>
/// A tick changes one member's quote and moves λ and γ only a little, so the other members need not be visited. What
/// is kept depends on the point and the quotes alone, so it never changes a result.
/// </remarks>
internal struct MemberExpansions
{
    private Entry[]? _entries;
    private Key _key;

    /// <summary>The array that a tick will read, for <see cref="Prefetcher"/>.</summary>
    public readonly Array? Storage => _entries;

    public static int StorageBytes(int members) => members * Unsafe.SizeOf<Entry>();

    /// <summary>Call this when the members, their terms or the curves of their quotes have changed.</summary>
    public void Forget() => _key = default;

    /// <summary>
    /// The squared errors around the key's γ, at an intensity near the key's. Null if a quote has no price.
    /// </summary>
    public SumOfSquares? SumAt(double intensity, in Key key, IssuerState issuer)
    {
        if (key != _key)
        {
            Start(key, issuer.Bracket.Members);
        }

        var oldestCurveTicks = issuer.Market[key.Riskless].Oldest?.Time.Ticks ?? long.MaxValue;
        ExpansionPoint? point = null;
        var squares = default(SumOfSquares);
        for (var i = 0; i < _entries!.Length; i++)
        {
            ref var entry = ref _entries[i];
            var (quoteTicks, spreadBp) = issuer.Bracket.Table.QuoteOf(i, key.Riskless);
            var standIn = quoteTicks < oldestCurveTicks ? StandInCurve(issuer, key.Riskless) : 0;
            var version = new QuoteVersion(quoteTicks, spreadBp, standIn);
            if (version != entry.Version)
            {
                if (LongstaffQuote.Of(entry.Bond, key.Riskless) is not { } quote)
                {
                    return null;
                }

                point ??= new ExpansionPoint(key.Model, key.Intensity, key.Gamma, key.Loss);
                entry.Expansion = Nullable
                    .GetValueRefOrDefaultRef(in point)
                    .Expand(quote.Settled, quote.Curve, quote.Yield);
                entry.Version = version;
            }

            squares.Add(entry.Expansion.At(intensity - key.Intensity));
        }

        return squares;
    }

    /// <summary>
    /// Names the curve that serves quotes older than the history. A retained one has no serial of its own.
    /// </summary>
    private static long StandInCurve(IssuerState issuer, CurveKind riskless) =>
        -issuer.Retained(riskless)?.Time.Ticks ?? issuer.Market[riskless].Oldest?.Id.Serial ?? 0;

    private void Start(in Key key, ReadOnlySpan<SetMember> members)
    {
        _key = key;
        if (_entries?.Length != members.Length)
        {
            _entries = new Entry[members.Length];
        }

        Prefetcher.LoadBonds(members);
        for (var i = 0; i < members.Length; i++)
        {
            _entries[i] = new Entry { Bond = members[i].Bond };
        }
    }

    /// <summary>All that an expansion depends on, apart from its bond's quote.</summary>
    internal readonly record struct Key(
        GridModel Model,
        CurveKind Riskless,
        double Intensity,
        double Gamma,
        double Loss
    );

    /// <summary>The default value is no quote's.</summary>
    private readonly record struct QuoteVersion(long Ticks, double SpreadBp, long StandInCurve);

    private struct Entry
    {
        public BondState Bond;
        public QuoteVersion Version;
        public YieldExpansion Expansion;
    }
}
