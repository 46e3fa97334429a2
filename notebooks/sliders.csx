// A figure behind a slider, for notebooks 00, 04 and 05.

/// <summary>Draws a figure for each value. The slider starts at the value <paramref name="start"/>.</summary>
Figure SliderOver(string title, int[] values, Func<int, Figure> draw, int start) =>
    Figure.Slider(title, values.Select(value => (Invariant($"{value}"), draw(value))), Array.IndexOf(values, start));
