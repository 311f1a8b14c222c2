using System.Runtime.InteropServices;
using CreditStream.Cli;
using CreditStream.Cli.Terminal;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return App.Run(args, Shell.OfProcess(stop.Token));

// The first Ctrl-C or SIGTERM asks the command to finish cleanly. A second is left to end the process.
void OnSignal(PosixSignalContext signal)
{
    var isFirstSignal = !stop.IsCancellationRequested;
    signal.Cancel = isFirstSignal;
    stop.Cancel();
}
