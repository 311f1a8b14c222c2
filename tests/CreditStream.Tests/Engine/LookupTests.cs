using CreditStream.Engine.Curves;
using CreditStream.Engine.Memory;
using CreditStream.Kafka.Inputs;
using CreditStream.Pricing.Curves;
using FsCheck.Fluent;

namespace CreditStream.Tests.Engine;

/// <summary>
/// The structures that stand in for library ones on the tick path, each held to the plain way of doing its job.
/// </summary>
public class LookupTests
{
    [Fact]
    public void The_id_index_agrees_with_a_dictionary() => Seeded.ForAll(Gen.Choose(0, 1_000_000), 40, seed =>
        {
            var (random, index, expected) = (new Random(seed), new IdIndex<string>(), new Dictionary<string, string>());
            string[] ids = [.. Enumerable.Range(0, 8 << (seed % 6)).Select(i => i == 0 ? "" : $"{seed}é{i}")];
            for (var step = 0; step < 600; step++)
            {
                var id = new string(ids[random.Next(ids.Length)]);
                if (random.Next(5) < 3)
                {
                    index.Put(id, expected[id] = $"{step}");
                }
                else
                {
                    index.Remove(id);
                    expected.Remove(id);
                }

                Assert.Equal(expected.Count, index.Count);
                Assert.Equal(ids.Select(expected.GetValueOrDefault), ids.Select(index.Find));
            }
        });

    [Fact]
    public void The_ring_agrees_with_a_queue()
    {
        var (random, ring, expected) = (new Random(1), new RingBuffer<int>(), new Queue<int>());
        for (var step = 0; step < 3000; step++)
        {
            if (random.Next(10) < (step % 1500 < 500 ? 9 : 2) || !expected.TryDequeue(out _))
            {
                ring.Enqueue(step);
                expected.Enqueue(step);
            }
            else
            {
                ring.Dequeue();
            }

            Assert.Equal(expected, Enumerable.Range(0, ring.Count).Select(i => ring[i]));
        }
    }

    [Fact]
    public void The_curve_of_a_time_is_the_last_that_is_not_later()
    {
        var (history, start) = (new CurveHistory(100), new DateTime(2025, 1, 6, 0, 0, 0, DateTimeKind.Utc));
        foreach (var minute in Enumerable.Range(0, 40).Select(i => 2 * (i * 17 % 40)))
        {
            history.Add(new CurveQuote(start.AddMinutes(minute), "USD", CurveKind.Swap, []));
            Assert.Equal(history.Quotes.OrderBy(curve => curve.Time), history.Quotes);
            Assert.All(Enumerable.Range(-1, 82).Select(at => start.AddMinutes(at)), time =>
                Assert.Same(history.Quotes.LastOrDefault(curve => curve.Time <= time), history.AsOf(time)?.Quote)
            );
        }
    }

    [Fact]
    public void Four_discount_factors_at_once_equal_one_at_a_time_on_any_curve() =>
        Seeded.ForAll(Gen.Elements(1, 2, 12, 300).Zip(Seeded.Scale(0.002, 3)), 60, c =>
        {
            double[] years = [.. Enumerable.Range(0, c.Item1 + 1).Select(i => i * c.Item2)];
            var curve = new DiscountCurve(years, [.. years.Select((time, i) => -time * (0.03 + (0.0001 * (i % 3))))]);
            for (var time = 0.0; time < 40; time += 0.137)
            {
                var four = System.Runtime.Intrinsics.Vector256.Create(
                    time,
                    40 - time,
                    time / 9,
                    years[(int)time % years.Length]
                );
                Assert.All(Enumerable.Range(0, 4), i =>
                    Assert.Equal(1, curve.Discounts(four, 0)[i] / curve.Discount(four[i]), 1e-15)
                );
            }
        });
}
