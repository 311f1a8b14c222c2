using System.Runtime.InteropServices;
using CreditStream.Cli;

// The first Ctrl-C or SIGTERM asks the command to finish cleanly. A second is left to end the process.
using var stop = new CancellationTokenSource();
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return App.Run(args, Shell.OfProcess(stop.Token));
