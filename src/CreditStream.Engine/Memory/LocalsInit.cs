// A tick passes through large frames of structs that the compiler already makes it assign. Clearing them as well
// costs time for nothing. This is safe while the project has no stackalloc, whose memory would be left uncleared.
[module: System.Runtime.CompilerServices.SkipLocalsInit]

namespace CreditStream.Engine.Memory;
