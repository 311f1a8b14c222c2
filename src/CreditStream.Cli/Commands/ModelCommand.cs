using System.Text.Json;
using CreditStream.Models;

namespace CreditStream.Cli;

internal static class ModelCommand
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static Command Create(Shell shell)
    {
        var names = string.Join(", ", Calculators.Names);
        Argument<string> name = new("NAME") { Description = $"One of {names}." };
        Argument<string> file = new("FILE")
        {
            Description = "A JSON object of the model's inputs, as in docs/second-opinions.md.",
        };
        return new Command("model", "Evaluate one second-opinion model on a JSON file, and print its results as JSON.")
        {
            name,
            file,
        }.Doing(shell, run =>
        {
            var (model, path) = (run.Parsed.GetRequiredValue(name), run.Parsed.GetRequiredValue(file));
            if (!Calculators.Names.Contains(model))
            {
                throw new UsageException($"{Problem.Invalid("NAME", model, $"one of {names}").Detail}.");
            }

            using var input = Read(path);
            try
            {
                shell.Print(Calculators.Evaluate(model, input.RootElement, run.Stop).ToJsonString(Indented));
                return App.Done;
            }
            catch (ModelException e)
            {
                throw new BadFileException($"{path}: {e.Message}");
            }
        });
    }

    private static JsonDocument Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadFileException(
                $"{path} is {(Directory.Exists(path) ? "a folder" : "not there")}; expected a JSON file."
            );
        }

        try
        {
            return JsonDocument.Parse(File.ReadAllText(path));
        }
        catch (JsonException e)
        {
            throw new BadFileException(
                $"{path} is malformed at line {e.LineNumber + 1}, byte {e.BytePositionInLine + 1}; expected a JSON object."
            );
        }
    }
}
