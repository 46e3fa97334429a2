namespace CbPa.Tests;

/// <summary>As much of a browser as the tests need that run in every browser.</summary>
internal interface IBrowserDriver : IAsyncDisposable
{
    Task Go(string address);

    /// <summary>The value of a JavaScript expression, after waiting for it if it is a promise.</summary>
    Task<T> Evaluate<T>(string expression);

    /// <summary>Clicks with the mouse on the element that a JavaScript expression gives.</summary>
    Task Click(string element);

    /// <summary>Presses a key such as "Enter" or "a", with a modifier such as "Shift" if one is given.</summary>
    Task Press(string key, string? modifier = null);

    Task Type(string text);

    /// <summary>Opens a tab, and switches to it.</summary>
    Task NewTab();

    /// <summary>Tabs count from 0, in the order in which they were opened.</summary>
    Task SwitchToTab(int tab);

    /// <summary>Does something that makes the page download a file into the driver's folder of downloads.</summary>
    Task Download(Func<Task> action, CancellationToken cancellation);
}
