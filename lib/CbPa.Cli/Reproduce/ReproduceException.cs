namespace CbPa.Cli;

/// <summary>A cell failed, or a result differs from the saved one.</summary>
internal sealed class ReproduceException(string message) : Exception(message);
