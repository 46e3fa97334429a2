namespace CbPa.Notebooks;

internal static class PlotlyObjects
{
    /// <summary>Sets Plotly attributes from an anonymous object: Plotly.NET's own styling calls have no optional parameters in C#.</summary>
    public static T Set<T>(this T target, object attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (var attribute in attributes.GetType().GetProperties().Where(attribute => attribute.GetValue(attributes) is not null))
        {
            target.SetProperty(attribute.Name, attribute.GetValue(attributes));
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
