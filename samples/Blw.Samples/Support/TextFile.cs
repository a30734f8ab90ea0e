using System.Text;

namespace Blw.Samples.Support;

/// <summary>Reads text in whichever encoding an editor or a spreadsheet saved it.</summary>
internal static class TextFile
{
    public static string Read(string path)
    {
        var bytes = File.ReadAllBytes(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
            throw new InvalidDataException("This is a workbook or an archive. Save it as text, such as CSV.");

        // Only names can hold letters beyond ASCII, so a wrong guess at a legacy code page changes no number.
        var fallback = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), fallback, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimEnd('\u001a').ReplaceLineEndings("\n");
    }
}
