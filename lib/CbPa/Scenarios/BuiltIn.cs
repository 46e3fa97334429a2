using System.Reflection;

namespace CbPa;

/// <summary>
/// The values that a file may name, such as strategies and radios: a type's public static properties.
/// </summary>
internal static class BuiltIn
{
    public static IEnumerable<object> ValuesOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Where(property => property.PropertyType == type)
            .Select(property => property.GetValue(null)!);
}
