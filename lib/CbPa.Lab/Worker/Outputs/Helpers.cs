using CbPa.Notebooks;

namespace CbPa.Lab;

/// <summary>What the kernel gives every cell, under the names that it has there.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1708", Justification = "The kernel has both.")]
public static class Helpers
{
    /// <summary>Shows a value under the running cell.</summary>
    public static void display(object? value) => value.Display();

    /// <summary>Shows a value under the running cell.</summary>
    public static void Display(this object? value)
    {
        if (value is not null)
        {
            Notebook.Host.Display(Output.Of(value));
        }
    }
}
