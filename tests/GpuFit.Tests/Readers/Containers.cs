using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using GpuFit.Readers;
using Parquet;
using Parquet.Schema;

namespace GpuFit.Tests.Readers;

public enum Container
{
    Csv,
    Workbook,
    Parquet,
    NetCdf,
}

/// <summary>Writes one small table, given as CSV without quotes, in each container that a table may come in.</summary>
internal static class Containers
{
    private const string Office = "http://schemas.openxmlformats.org";

    public static async Task<ReadBack> Read(Container container, string csv, ReadOptions? options = null, ReadNeeds needs = ReadNeeds.None)
    {
        string[][] rows = [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
        if (container == Container.NetCdf)
        {
            using var grids = new CdlFolder();
            return ReadBack.Of(grids.Write("data.nc", Cdl(rows)), options, needs);
        }
        using var folder = new ScratchFolder();
        string path = container switch
        {
            Container.Workbook => folder.Write("data.xlsx", Workbook(rows)),
            Container.Parquet => folder.Write("data.parquet", await ParquetFile(rows)),
            _ => folder.Write("data.csv", csv),
        };
        return ReadBack.Of(path, options, needs);
    }

    private static bool IsNumber(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out _);

    /// <summary>The first column is taken for hours, and "name (unit)" is a variable with that unit.</summary>
    private static string Cdl(string[][] rows)
    {
        var variables = rows[0].Select((heading, column) => (Parts: heading.TrimEnd(')').Split(" (", 2), column)).Skip(1)
            .Select(one => (Name: one.Parts[0].Replace(' ', '_'), Unit: one.Parts.ElementAtOrDefault(1), one.column)).ToList();
        return $"dimensions: time = {rows.Length - 1}; variables: double time(time); time:units = \"hours since 2021-01-01\"; "
            + string.Concat(variables.Select(
                one => $"double {one.Name}(time); {(one.Unit is null ? "" : $"{one.Name}:units = \"{one.Unit}\"; ")}"))
            + $"data: time = {CdlFolder.List(Enumerable.Range(0, rows.Length - 1))}; "
            + string.Concat(variables.Select(one => $"{one.Name} = {CdlFolder.List(rows[1..].Select(row => row[one.column]))}; "));
    }

    private static byte[] Workbook(string[][] rows)
    {
        string sheet = string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(CellOf))}</row>"));
        const string Main = $"xmlns='{Office}/spreadsheetml/2006/main'", Links = $"{Office}/officeDocument/2006/relationships";
        (string Name, string Xml)[] members =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='a' sheetId='1' r:id='s'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Office}/package/2006/relationships'>" +
                $"<Relationship Id='s' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{sheet}</sheetData></worksheet>"),
        ];
        return ReadBack.Zip(CompressionLevel.Fastest, [.. members.Select(member => (member.Name, Encoding.UTF8.GetBytes(member.Xml)))]);

        static string CellOf(string text) =>
            IsNumber(text) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
    }

    private static async Task<byte[]> ParquetFile(string[][] rows)
    {
        DataField[] fields =
            [.. rows[0].Select((name, column) => IsNumber(rows[1][column])
                ? new DataField<double>(name) : (DataField)new DataField<string>(name))];
        var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index())
            {
                string[] cells = [.. rows[1..].Select(row => row[column])];
                if (field is DataField<double>)
                    await group.WriteAsync<double>(
                        field, Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture)));
                else
                    await group.WriteAsync(field, cells);
            }
        }
        return file.ToArray();
    }
}
