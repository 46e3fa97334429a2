using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;

namespace CbPa.Lab;

/// <summary>What reflection says about a type's fields.</summary>
internal static class Fields
{
    public const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> ByType = [];

    /// <summary>The instance fields, including the private ones of base classes.</summary>
    public static FieldInfo[] Of(Type? type)
    {
        if (type is null)
        {
            return [];
        }

        return ByType.GetOrAdd(type, key => [.. key.GetFields(Declared | BindingFlags.Instance), .. Of(key.BaseType)]);
    }

    /// <summary>Whether it is a type of .NET whose values never change, so that its fields do not matter.</summary>
    public static bool AreConstant(Type type) =>
        type.IsPrimitive
        || type.IsEnum
        || type == typeof(string)
        || type == typeof(Regex)
        || type.IsAssignableTo(typeof(MemberInfo))
        || type.IsAssignableTo(typeof(Assembly));
}
