namespace CreditStream.Models.Jdcev;

/// <summary>The weights of a node's lower neighbour, the node itself and its upper neighbour.</summary>
internal readonly record struct Stencil(double Lower, double Centre, double Upper);
