using System.Text;
using GpuFit.Writers.Figures;
using static System.FormattableString;
using static GpuFit.Writers.Atlas.NetCdfWriter;

namespace GpuFit.Writers.Atlas;

/// <summary>fits.nc: the figures of a grid's series on the grid's own coordinates, by the CF conventions.</summary>
internal sealed class AtlasFile
{
    private readonly NetCdfWriter file = new();
    private readonly GridAtlas atlas;
    private readonly AtlasValues values;
    private readonly RunSettings settings;

    /// <summary>The dimensions of every figure.</summary>
    private readonly List<Dimension> shape = [];

    /// <summary>The coordinates that are no dimension, which each figure must name.</summary>
    private readonly List<string> auxiliaries = [];

    private AtlasFile(GridAtlas atlas, RunSettings settings)
    {
        this.atlas = atlas;
        this.settings = settings;
        values = new(atlas, settings);
    }

    /// <summary>A job seldom has more than one grid.</summary>
    public static string Name(int grid) => grid == 0 ? "fits.nc" : Invariant($"fits-{grid + 1}.nc");

    /// <summary>The stream must be able to seek.</summary>
    public static void Write(GridAtlas atlas, Quantity[] figures, FitResults results, Stream stream)
    {
        var writer = new AtlasFile(atlas, results.Settings);
        writer.Describe(results.Shard);
        writer.AddGroups();
        writer.AddLayers();
        writer.AddPlaces();
        writer.WriteFigures(figures, stream);
    }

    private static Dictionary<string, object> Axis(string name, string unit) =>
        new() { ["standard_name"] = name, ["long_name"] = name, ["units"] = unit };

    private void Describe(Shard? shard)
    {
        file.Attributes["Conventions"] = "CF-1.8";
        file.Attributes["title"] = "Wind atlas" + (shard is null ? "" : $" (shard {shard})");
        file.Attributes["source"] = "GpuFit";
        string level = settings.Input.Level is { } chosen ? Invariant($"The wind is that of level {chosen}. ") : "";
        string air = settings.Input.AutoAirDensity ? "each point's own air_density" : Invariant($"{settings.AirDensity} kg/m3");
        string weights = settings.Weight == Weighting.YearRound ? " The fits, wasp_a and wasp_k are weighted year-round." : "";
        file.Attributes["comment"] = Invariant(
            $"{level}Calms are at or below {settings.Calm} m/s, and the air is of {air}.{weights}");
        file.Attributes["settings"] = ResultsJson.ToLine(settings);
    }

    // CDO takes a fourth dimension only if it is the unlimited one.
    private void AddGroups()
    {
        if (values.Groups.Count > 1)
            AddLabels("group", "All the readings, or a group of them", values.Groups, isUnlimited: true);
    }

    private void AddLayers()
    {
        // In results of earlier releases, one given height may stand for several layers, which then make no axis.
        double[] heights = [.. atlas.Layers.Select(layer => settings.HeightOf(layer.Points[0].Station.Whole.Origin) ?? 0).Distinct()];
        if (!atlas.IsByHeight || heights.Length < atlas.Layers.Count)
        {
            if (atlas.Layers.Count > 1)
                AddLabels("layer", "Name of the series, without its place", atlas.Layers.ConvertAll(layer => layer.Name));
            return;
        }
        Dimension[] own = heights.Length > 1 ? [file.AddDimension("height", heights.Length)] : [];
        Dictionary<string, object> attributes = new(Axis("height", "m")) { ["long_name"] = "Height of the readings", ["positive"] = "up" };
        file.AddVariable("height", Kind.Double, own, attributes, _ => heights);
        shape.AddRange(own);
        if (own.Length == 0 && settings.HubHeight is null)
            auxiliaries.Add("height");
    }

    private void AddPlaces()
    {
        GridCoordinates grid = atlas.Grid;
        Dimension rows = file.AddDimension(grid.IsRectilinear ? "latitude" : "y", grid.Rows);
        Dimension columns = file.AddDimension(grid.IsRectilinear ? "longitude" : "x", grid.Columns);
        Dimension[] both = [rows, columns];
        void Add(string name, string unit, Dimension own, IReadOnlyList<double> degrees) =>
            file.AddVariable(name, Kind.Double, grid.IsRectilinear ? [own] : both, Axis(name, unit), _ => degrees.ToArray());
        Add("latitude", "degrees_north", rows, grid.Latitudes);
        Add("longitude", "degrees_east", columns, grid.Longitudes);
        shape.AddRange(both);
        if (grid.IsRectilinear)
            AddReferenceSystem();
        else
            auxiliaries.AddRange(["latitude", "longitude"]);
    }

    // Without one, a GIS does not know that the coordinates are degrees on the Earth.
    private void AddReferenceSystem()
    {
        const string Wgs84 = """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],"""
            + """UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]""";
        file.AddVariable(
            "crs", Kind.Short, [], new() { ["grid_mapping_name"] = "latitude_longitude", ["crs_wkt"] = Wgs84 }, _ => new short[1]);
    }

    // The format has no strings, so each label is a row of characters. _Encoding tells xarray to make text of them.
    private void AddLabels(string name, string description, List<string> labels, bool isUnlimited = false)
    {
        List<byte[]> encoded = labels.ConvertAll(Encoding.UTF8.GetBytes);
        int width = Math.Max(1, encoded.Max(label => label.Length));
        List<byte[]> rows = encoded.ConvertAll<byte[]>(label => [.. label, .. new byte[width - label.Length]]);
        Dimension own = file.AddDimension(name, labels.Count, isUnlimited);
        file.AddVariable(
            name,
            Kind.Text,
            [own, file.AddDimension(name + "_length", width)],
            new() { ["long_name"] = description, ["_Encoding"] = "utf-8" },
            record => isUnlimited ? rows[record] : [.. rows.SelectMany(row => row)]);
        shape.Add(own);
    }

    private void WriteFigures(Quantity[] figures, Stream stream)
    {
        HashSet<int> present = values.FiguresPresent();
        bool IsWritten(int i) => (figures[i].Shown & Shown.Atlas) != 0 && (figures[i].IsAlwaysInAtlas || present.Contains(i));
        int[] written = [.. Enumerable.Range(0, figures.Length).Where(IsWritten).DistinctBy(i => figures[i].Key)];
        Variable[] variables = Array.ConvertAll(written, i => AddFigure(figures[i]));
        Variable recommended = AddModel("recommended", "Recommended model");
        Variable best = AddModel("best", $"Best model by {settings.RankBy}");
        file.Write(stream);
        foreach (AtlasBlock block in values.Gather(written))
        {
            for (int group = 0; group < values.Groups.Count; group++)
            {
                void Fill(Variable variable, Array part) => file.Fill(stream, variable, group, block.Start, part, block.Length);
                for (int i = 0; i < variables.Length; i++)
                    Fill(variables[i], block.Figures[group][i]);
                Fill(recommended, block.Recommended[group]);
                Fill(best, block.Best[group]);
            }
        }
    }

    private Variable AddFigure(Quantity figure)
    {
        string height = figure.IsAtHub && settings.HubHeight is { } hub ? Invariant($", at the hub height of {hub} m") : "";
        Dictionary<string, object> attributes = Attributes(figure.Description + height, new[] { AtlasValues.NoFigure });
        if (figure.Unit.InAtlas is { } unit)
            attributes["units"] = unit;
        return file.AddVariable(figure.Key, Kind.Double, [.. shape], attributes, values: null);
    }

    private Variable AddModel(string name, string description)
    {
        List<string> models = [.. settings.Models];
        Dictionary<string, object> attributes = Attributes(description, new[] { AtlasValues.NoModel });
        attributes["flag_values"] = models.Select((_, number) => (short)number).ToArray();
        attributes["flag_meanings"] = string.Join(' ', models.Select(model => model.Replace(' ', '_')));
        return file.AddVariable(name, Kind.Short, [.. shape], attributes, values: null);
    }

    private Dictionary<string, object> Attributes(string description, Array fill)
    {
        Dictionary<string, object> attributes = new() { ["long_name"] = description, ["_FillValue"] = fill };
        if (auxiliaries.Count > 0)
            attributes["coordinates"] = string.Join(' ', auxiliaries);
        if (atlas.Grid.IsRectilinear)
            attributes["grid_mapping"] = "crs";
        return attributes;
    }
}
