using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace CbPa.Notebooks;

/// <summary>A chart's slider, and its Play and Pause. It holds every step's traces, and shows those of one.</summary>
internal sealed class PlotlySlider(Slides slides, List<(int Step, Trace Trace)> traces)
{
    private const int SliderPixels = 90,
        ButtonPixels = 40;

    public static int HeightPixels(Slides slides) => SliderPixels + (slides.Plays ? ButtonPixels : 0);

    public void AddTo(Layout layout, Func<Figure, object> decorationsOf)
    {
        foreach (var (item, state) in traces.Zip(States(slides.First)))
        {
            item.Trace.Set(new { visible = state.Visible, uid = state.Uid });
        }

        var steps = slides.Steps.Select(
            (step, index) =>
                new SliderStep().Set(
                    new
                    {
                        label = Html.Label(step.Label),
                        method = "update",
                        args = new[] { Restyle(States(index)), decorationsOf(step.Figure) },
                    }
                )
        );
        var slider = new Slider().Set(
            new
            {
                active = slides.First,
                pad = new Padding().Set(new { t = 50 }),
                currentvalue = new SliderCurrentValue().Set(new { prefix = Html.Label(slides.Title) + ": " }),
                steps = steps.ToArray(),
            }
        );
        layout.Set(new { sliders = new[] { slider } });
        if (slides.Plays)
        {
            layout.Set(new { updatemenus = new[] { Buttons(decorationsOf) } });
        }
    }

    private static object Restyle(List<(bool Visible, string Uid)> states) =>
        new { visible = states.ConvertAll(state => state.Visible), uid = states.ConvertAll(state => state.Uid) };

    // Plotly tells traces apart by uid. Those on show always have the same ones, so that it moves their marks,
    // where it would otherwise draw the new beside the old.
    private List<(bool Visible, string Uid)> States(int step)
    {
        var first = traces.FindIndex(item => item.Step == step);
        return [.. traces.Select((item, at) => item.Step == step ? (true, $"on{at - first}") : (false, $"off{at}"))];
    }

    private UpdateMenu Buttons(Func<Figure, object> decorationsOf)
    {
        var frames = slides.Steps.Select(
            (step, index) =>
                new
                {
                    data = States(index).ConvertAll(state => new { visible = state.Visible, uid = state.Uid }),
                    layout = new Layout().Set(decorationsOf(step.Figure)).Set("sliders[0].active", index),
                }
        );
        static UpdateMenuButton Button(string label, IEnumerable<object?> frames, int duration)
        {
            var frame = new { duration, redraw = duration > 0 };
            var timing = new
            {
                frame,
                transition = new { duration = 0 },
                mode = "immediate",
            };
            return new UpdateMenuButton().Set(
                new
                {
                    label,
                    method = "animate",
                    args = new object[] { frames.ToArray(), timing },
                }
            );
        }

        return new UpdateMenu().Set(
            new
            {
                type = "buttons",
                direction = "right",
                showactive = false,
                x = 0,
                xanchor = "left",
                y = 0,
                yanchor = "top",
                pad = new Padding().Set(new { t = 50 + SliderPixels }),
                buttons = new[] { Button("Play", frames, 200), Button("Pause", [null], 0) },
            }
        );
    }
}
