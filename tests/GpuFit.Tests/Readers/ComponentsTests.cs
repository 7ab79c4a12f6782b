using GpuFit.Readers;

namespace GpuFit.Tests.Readers;

/// <summary>Directions that are found a vector at a time, against the runtime's atan2.</summary>
public class ComponentsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(-31.7)]
    [InlineData(140)]
    public void A_direction_is_a_rounding_of_one_within_1e_10_degrees_of_atan2(double rotation)
    {
        var random = new Random(1);
        double Draw() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-2, 3));
        double[] east = [.. Enumerable.Range(0, 400_003).Select(_ => Draw())], north = [.. east.Select(_ => Draw())];
        float[] found = new float[east.Length];
        Components.Directions(east, north, rotation, found);
        for (int i = 0; i < found.Length; i++)
        {
            double exact = (Atan2(east[i], north[i]) - rotation + 360) % 360;
            Assert.InRange(found[i], (float)(exact - 1e-10), (float)(exact + 1e-10));
        }
    }

    [Fact]
    public void A_wind_on_an_axis_or_a_diagonal_or_with_no_direction_is_as_atan2_has_it()
    {
        double[] values = [0, -0.0, 3.7, -3.7, double.NaN];
        double[] east = [.. values.SelectMany(value => values.Select(_ => value))], north = [.. values.SelectMany(_ => values)];
        float[] found = new float[east.Length];
        Components.Directions(east, north, rotation: 0, found);
        Assert.Equal(east.Zip(north, (u, v) => u == 0 && v == 0 ? float.NaN : (float)Atan2(u, v)), found);
    }

    [Fact]
    public void A_wind_from_a_quarter_degree_is_exactly_there_and_so_on_any_border_that_lies_there()
    {
        float[] degrees = [.. Enumerable.Range(1, 1439).Select(quarter => quarter / 4f)], found = new float[degrees.Length];
        double[] east = [.. degrees.Select(from => -7.3 * double.SinPi(from / 180.0))];
        double[] north = [.. degrees.Select(from => -7.3 * double.CosPi(from / 180.0))];
        Components.Directions(east, north, rotation: 0, found);
        Assert.Equal(degrees, found);
    }

    private static double Atan2(double east, double north) => 180 + Math.Atan2(east, north) * (180 / Math.PI);
}
