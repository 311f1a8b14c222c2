namespace CreditStream.Files.Cells;

/// <summary>Whether the day or the month comes first in a date such as 01/02/2024.</summary>
internal enum DateOrder
{
    Unknown,
    Dmy,
    Mdy,
}
