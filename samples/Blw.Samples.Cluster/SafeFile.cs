namespace Blw.Samples.Cluster;

/// <summary>A file that holds either its old content or its new one, whenever the process is killed.</summary>
internal sealed class SafeFile(string path)
{
    /// <summary>Returns false if there is no file yet.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read, or its content is refused.</exception>
    public bool TryRead(Action<Stream> read)
    {
        if (!File.Exists(path))
            return false;
        Naming("read", () =>
        {
            using var stream = File.OpenRead(path);
            read(stream);
        });
        return true;
    }

    /// <exception cref="InvalidDataException">The file cannot be written.</exception>
    public void Replace(Action<Stream> write) => Naming("write", () =>
    {
        // A rename within a folder is atomic. The bytes go to the disk first, so that the name never points at half of them.
        var draft = path + ".tmp";
        using (var stream = File.Create(draft))
        {
            write(stream);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    });

    private void Naming(string verb, Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException($"Cannot {verb} {path}: {exception.Message}", exception);
        }
    }
}
