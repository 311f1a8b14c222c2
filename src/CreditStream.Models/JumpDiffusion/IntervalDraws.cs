namespace CreditStream.Models.JumpDiffusion;

/// <summary>The random numbers for one interval of a path, and for the jump that ends it.</summary>
/// <param name="Arrival">The time of the jump in a Poisson process of rate 1, counted from the path's start.</param>
/// <param name="Diffusion">A standard normal draw for the move of the assets over the interval.</param>
/// <param name="Crossing">A standard normal draw for the time at which they cross the barrier, if they do.</param>
/// <param name="Jump">A standard normal draw for the size of the jump.</param>
internal readonly record struct IntervalDraws(double Arrival, double Diffusion, double Crossing, double Jump);
