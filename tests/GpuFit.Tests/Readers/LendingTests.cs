using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>A station keeps its readings for as long as it is on loan, whatever other threads go on to read.</summary>
public class LendingTests
{
    [Fact]
    public void Memory_is_handed_on_once_after_the_last_station_is_back()
    {
        List<Station> stations = [new() { Name = "a", Speeds = default }, new() { Name = "b", Speeds = default }];
        int recycled = 0;
        using var lender = new StationLender(stations.GetEnumerator(), () => recycled++);

        Assert.Equal("a", lender.Borrow()!.Name);
        lender.GiveBack();
        Assert.Equal("b", lender.Borrow()!.Name);
        Assert.Null(lender.Borrow());
        Assert.Null(lender.Borrow());
        Assert.Equal(0, recycled);

        lender.GiveBack();
        Assert.Null(lender.Borrow());
        Assert.Equal(1, recycled);
    }

    [Fact]
    public void The_next_part_reuses_only_memory_that_was_given_back()
    {
        using var folder = new ScratchFolder();
        string[] paths =
        [
            folder.Write("a.csv", ReadBack.Table("2020-01-01T00:00", [1, 2, 3])),
            folder.Write("b.csv", ReadBack.Table("2020-01-01T00:00", [4, 5, 6])),
            folder.Write("c.csv", ReadBack.Table("2020-01-01T00:00", [7, 8, 9])),
        ];
        using var archive = Archive.Open(paths, new(), ReadNeeds.None, CancellationToken.None);
        StationLender Open(int part) => archive.Parts[part].Open(error => Assert.Fail(error.Message), CancellationToken.None);
        using StationLender first = Open(0), second = Open(1), third = Open(2);

        Station held = first.Borrow()!;
        Assert.Null(first.Borrow());
        Assert.Equal([4, 5, 6], second.Borrow()!.Speeds.ToArray());
        Assert.Equal([1, 2, 3], held.Speeds.ToArray());

        first.GiveBack();
        Assert.True(third.Borrow()!.Speeds.Span.Overlaps(held.Speeds.Span));
    }
}
