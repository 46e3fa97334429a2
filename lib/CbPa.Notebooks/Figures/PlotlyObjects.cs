namespace CbPa.Notebooks;

internal static class PlotlyObjects
{
    /// <summary>
    /// Sets the attributes that are not null, since Plotly.NET's own builders have no optional parameters in C#. Each
    /// part must be of Plotly.NET's own class, because its styling calls cast it to that.
    /// </summary>
    public static T Set<T>(this T target, object attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (var attribute in attributes.GetType().GetProperties())
        {
            if (attribute.GetValue(attributes) is { } value)
            {
                target.SetProperty(attribute.Name, value);
            }
        }

        return target;
    }

    /// <summary>Sets an attribute whose name C# cannot spell.</summary>
    public static T Set<T>(this T target, string name, object value)
        where T : DynamicObj.DynamicObj
    {
        target.SetProperty(name, value);
        return target;
    }
}
