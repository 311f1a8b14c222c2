using CreditStream.Files.Cells;
using CreditStream.Files.Inputs;
using CreditStream.Files.Kinds;
using CreditStream.Formats.Rows;

namespace CreditStream.Tests.Files;

public class FileKindTests
{
    [Fact]
    public void Every_kind_of_event_has_a_file_in_the_order_that_breaks_ties() =>
        Assert.Equal(Enum.GetValues<EventKind>(), FileKinds.Events.Select(kind => kind.EventKind));

    [Fact]
    public void Every_measure_of_a_column_has_a_setting_for_its_unit()
    {
        var columns = FileKinds.Events.SelectMany(kind => kind.Columns).Concat(FileKinds.EquityQuotes.Columns);
        var measures = columns.Select(column => column.Measure).OfType<Measure>();
        Assert.All(measures, measure => Assert.Contains(measure, Measure.All));
    }

    [Fact]
    public void A_column_cannot_be_described_under_a_name_that_the_layout_lacks() =>
        Assert.Throws<ArgumentException>(() =>
            new EventFileKind(EventKind.Bond, Layouts.Bond) { Columns = [new("maturty")] }
        );
}
