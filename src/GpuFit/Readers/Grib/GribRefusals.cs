namespace GpuFit.Readers;

/// <summary>The packings and grids that are not read, by name, each with the command that converts it.</summary>
internal static class GribRefusals
{
    public static InputException Packing(string name) => new(
        $"Its wind has {name} packing, and only GRIB's simple packing is read. " +
        "Convert it with ecCodes: grib_set -r -s packingType=grid_simple in.grib out.grib");

    public static InputException ReducedGrid() => Grid("a reduced grid", "setgridtype,regular");

    public static InputException SphericalHarmonics() => Grid("spherical harmonics", "sp2gp");

    /// <summary>Every point keeps its values, and gets a latitude and a longitude.</summary>
    public static InputException ProjectedGrid(string name) => Grid(name, "setgridtype,curvilinear",
        "The speeds will be right, but directions may be from the grid's north. ");

    /// <summary>Its points' places lie in a file of their own, so no command can do without that.</summary>
    public static InputException UndescribedGrid(string name) => Grid(name, "setgrid,grid.nc",
        "The places of its points are in a grid file of its publisher, here grid.nc. ");

    private static InputException Grid(string name, string operation, string note = "") => new(
        $"Its wind is given on {name}, and only GRIB's regular grids of latitude and longitude are read. {note}" +
        $"Convert it with CDO: cdo -f nc4 {operation} in.grib out.nc");
}
