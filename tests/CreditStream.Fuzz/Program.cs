using CreditStream.Testing.Fuzzing;
using SharpFuzz;

switch (args)
{
    case ["serve", var name]:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var bytes = new MemoryStream();
            stream.CopyTo(bytes);
            FuzzTarget.All[name].Run(bytes.ToArray());
        });
        return 0;
    case ["seed", var name, var folder]:
        Directory.CreateDirectory(folder);
        foreach (var (index, seed) in FuzzTarget.All[name].Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{index}"), seed);
        }

        return 0;
    case ["explain", var name, .. var files]:
        var failing = Array.FindAll(files, file => Fails(name, file));
        return failing.Length == 0 ? 0 : 1;
    default:
        Console.Error.WriteLine("Expected one of: serve TARGET, seed TARGET FOLDER, explain TARGET FILE...");
        return 2;
}

// Prints an input that fails as a line for Samples/fuzz-findings.tsv, followed by its exception.
static bool Fails(string name, string file)
{
    var bytes = File.ReadAllBytes(file);
    try
    {
        FuzzTarget.All[name].Run(bytes);
        return false;
    }
    catch (Exception e)
    {
        Console.WriteLine($"{name}\t{Convert.ToBase64String(bytes)}\n{e}\n");
        return true;
    }
}
