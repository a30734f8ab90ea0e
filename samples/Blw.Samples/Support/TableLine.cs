namespace Blw.Samples.Support;

/// <summary>A row of a CSV file, with the number of its line for messages.</summary>
internal sealed record TableLine(int Number, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => Cells.ElementAtOrDefault(column) ?? "";
}
