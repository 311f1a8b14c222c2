namespace CreditStream.Files;

/// <summary>Reads <c>issuers.csv</c>. A wrong row would join the wrong issuers, so it fails the whole file.</summary>
internal static class IssuerFile
{
    private static readonly string[] Fields = ["issuer", "alias", "name"];

    public static IssuerNames Read(string path, ReadOptions options, Notes notes)
    {
        static int[] Find(string[] header) =>
            Array.ConvertAll(Fields, field => Headers.Find(Array.ConvertAll(header, Synonyms.Squash), null, field));
        var source = new TableSource(path, options, notes, cells => Find(cells).Count(index => index >= 0));
        var columns = Find(source.Header);
        if (columns[0] < 0 || columns[1..].All(index => index < 0))
        {
            throw new BadFileException(
                $"{source.Name} has the header {source.ShownHeader}; expected issuer, with alias, name or both"
            );
        }

        Dictionary<string, string> issuerOf = [],
            names = [];
        using var table = source.OpenRows();
        while (table.Next())
        {
            string Cell(int field) =>
                columns[field] >= 0
                && columns[field] < table.Count
                && !CellText.IsGap(table[columns[field]], isName: true)
                    ? CellText.Name(table[columns[field]])
                    : "";
            void Require(Problem? problem) =>
                _ = problem is null
                    ? 0
                    : throw new BadFileException($"{source.Name} line {table.Line}: {problem.Detail}");

            var (issuer, name) = (Cell(0), Cell(2));
            Require(
                table.Problem ?? Validation.Id("issuer", issuer) ?? (name == "" ? null : Validation.Id("name", name))
            );

            // An issuer stands for itself, which also rules out chains of aliases.
            foreach (
                var alias in Cell(1)
                    .Split([';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Append(issuer)
            )
            {
                Require(
                    issuerOf.TryAdd(alias, issuer) || issuerOf[alias] == issuer
                        ? null
                        : new Problem(
                            RejectionReason.InvalidValue,
                            $"{Problem.Show(alias)} already stands for {Problem.Show(issuerOf[alias])}; expected each name to stand for one issuer"
                        )
                );
            }

            if (name != "")
            {
                names[issuer] = name;
            }
        }

        return new IssuerNames(issuerOf.Where(pair => pair.Key != pair.Value).ToDictionary(), names);
    }
}
