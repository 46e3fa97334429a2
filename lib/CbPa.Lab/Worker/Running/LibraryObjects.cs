using System.Runtime.CompilerServices;
using CbPa.Notebooks;

namespace CbPa.Lab;

/// <summary>
/// CbPa's own objects never change, and they are the large ones, so a snapshot does not copy them. But they can hold
/// objects that do change: a strategy holds the user's function, and that may hold a <see cref="Random"/>.
/// </summary>
internal static class LibraryObjects
{
    private static readonly Dictionary<Type, bool> HoldsOnlyDataByType = [];
    private static readonly ConditionalWeakTable<object, List<object>> ForeignPartsByObject = [];

    /// <summary>Whether it is one of CbPa's types whose objects never change.</summary>
    public static bool IsImmutable(Type type) =>
        (
            type.Assembly == typeof(Scenario).Assembly
            || type.Assembly == typeof(Figure).Assembly
            || type.Assembly == typeof(LibraryObjects).Assembly
        )
        && !type.IsArray
        && !type.IsInterface
        && !type.IsAssignableTo(typeof(Delegate))
        && !type.IsAssignableTo(typeof(Random))
        && type != typeof(WorldView); // which hands out arrays to change

    /// <summary>Whether nothing that can change is reached through a value of this type, if CbPa holds it.</summary>
    public static bool HoldsOnlyData(Type type)
    {
        if (!HoldsOnlyDataByType.TryGetValue(type, out var answer))
        {
            HoldsOnlyDataByType[type] = false; // while it is being worked out, since a type can hold itself
            answer = HoldsOnlyDataByType[type] = WorkOutHoldsOnlyData(type);
        }

        return answer;
    }

    /// <summary>The objects that one of CbPa's holds, at any depth, and that are not CbPa's.</summary>
    public static List<object> ForeignPartsOf(object value) => ForeignPartsByObject.GetValue(value, FindForeignParts);

    private static bool WorkOutHoldsOnlyData(Type type)
    {
        if (Fields.AreConstant(type))
        {
            return true;
        }

        if (type.IsArray)
        {
            return HoldsOnlyData(type.GetElementType()!);
        }

        if (IsContainer(type) && type.IsGenericType)
        {
            return Array.TrueForAll(type.GenericTypeArguments, HoldsOnlyData);
        }

        var hasKnownFields = type.IsValueType || (IsImmutable(type) && type.IsSealed);
        return hasKnownFields && Array.TrueForAll(Fields.Of(type), field => HoldsOnlyData(field.FieldType));
    }

    // An IEnumerable may be the user's own iterator.
    private static bool IsContainer(Type type) =>
        type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
            ? type.Name != typeof(IEnumerable<>).Name
            : type.Name == typeof(Lazy<>).Name;

    private static List<object> FindForeignParts(object start)
    {
        var foreign = new List<object>();
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object?>([start]);
        while (waiting.TryPop(out var value))
        {
            if (value is null || HoldsOnlyData(value.GetType()) || !seen.Add(value))
            {
                continue;
            }

            var type = value.GetType();
            if (value is Array array)
            {
                foreach (var item in array)
                {
                    waiting.Push(item);
                }
            }
            else if (IsImmutable(type) || IsContainer(type) || type.IsValueType)
            {
                foreach (var field in Fields.Of(type).Where(field => !HoldsOnlyData(field.FieldType)))
                {
                    waiting.Push(field.GetValue(value));
                }
            }
            else
            {
                foreign.Add(value);
            }
        }

        return foreign;
    }
}
