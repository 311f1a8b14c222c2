using System.Text.Json;
using CreditStream.Cli.Terminal;
using CreditStream.Files;
using CreditStream.Models;
using CreditStream.Models.JsonCalculators;

namespace CreditStream.Cli.Commands;

/// <summary><c>creditstream model</c> evaluates one second-opinion model on a JSON file.</summary>
internal static class ModelCommand
{
    private const string Description =
        "Evaluate one second-opinion model on a JSON file, and print its results as JSON.";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private static readonly string KnownModels = string.Join(", ", Calculators.Names);

    private static readonly Argument<string> ModelName = new("NAME") { Description = $"One of {KnownModels}." };

    private static readonly Argument<string> InputFile = new("FILE")
    {
        Description = "A JSON object of the model's inputs, as in docs/second-opinions.md.",
    };

    public static Command Create(Shell shell)
    {
        var command = new Command("model", Description) { ModelName, InputFile };
        command.SetWork(shell, Evaluate);
        return command;
    }

    private static int Evaluate(Invocation invocation)
    {
        var model = invocation.RequiredValue(ModelName);
        if (!Calculators.Names.Contains(model))
        {
            throw UsageException.InvalidArgument(ModelName, model, $"one of {KnownModels}");
        }

        var path = invocation.RequiredValue(InputFile);
        using var input = ReadJson(path);
        try
        {
            var results = Calculators.Evaluate(model, input.RootElement, invocation.Stop);
            invocation.Shell.Print(results.ToJsonString(Indented));
            return ExitCode.Done;
        }
        catch (ModelException e)
        {
            throw new BadFileException($"{path}: {e.Message}");
        }
    }

    private static JsonDocument ReadJson(string path)
    {
        if (!File.Exists(path))
        {
            var found = Directory.Exists(path) ? "a folder" : "not there";
            throw new BadFileException($"{path} is {found}; expected a JSON file.");
        }

        try
        {
            return JsonDocument.Parse(File.ReadAllText(path));
        }
        catch (JsonException e)
        {
            throw new BadFileException($"{path} is malformed at {Wording.Position(e)}; expected a JSON object.");
        }
    }
}
