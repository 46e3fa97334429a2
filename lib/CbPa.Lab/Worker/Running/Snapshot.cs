using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;

namespace CbPa.Lab;

/// <summary>
/// The content of every object that a script's variables can reach, so that a later cell's changes can be undone.
/// CbPa's own objects never change, and they are the large ones, so a snapshot is small.
/// </summary>
internal sealed class Snapshot
{
    private const int MaxValues = 300_000;
    private const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private static readonly Dictionary<Type, FieldInfo[]> FieldsByType = [];

    private readonly List<(object? Owner, FieldInfo Field, object? Value)> fields = [];
    private readonly List<(Array Array, Array Copy)> arrays = [];
    private readonly CultureInfo culture = CultureInfo.CurrentCulture;
    private readonly string folder = Environment.CurrentDirectory;
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<object> waiting = [];
    private long values;

    /// <summary>Null if the state is too large, or holds what cannot be restored, such as an open file.</summary>
    public static Snapshot? Take(Scope scope)
    {
        var snapshot = new Snapshot();
        try
        {
            return snapshot.Walk(scope) ? snapshot : null;
        }
        catch (Exception error)
            when (error is TargetInvocationException or TypeInitializationException or NotSupportedException)
        {
            return null;
        }
    }

    public void Restore()
    {
        arrays.ForEach(kept => Array.Copy(kept.Copy, kept.Array, kept.Copy.Length));
        fields.ForEach(kept => kept.Field.SetValue(kept.Owner, kept.Value));
        (CultureInfo.CurrentCulture, Environment.CurrentDirectory) = (culture, folder);
    }

    private static bool NeverChanges(Type type) =>
        type.IsPrimitive
        || type.IsEnum
        || type.IsPointer
        || type == typeof(string)
        || type == typeof(Pointer)
        || type.IsAssignableTo(typeof(MemberInfo))
        || type.IsAssignableTo(typeof(Assembly))
        || type.IsAssignableTo(typeof(Task))
        || type == typeof(CultureInfo)
        || type == typeof(System.Text.RegularExpressions.Regex)
        || (!type.IsArray && !type.IsInterface && type.Assembly.FullName!.StartsWith("CbPa", StringComparison.Ordinal));

    private static FieldInfo[] FieldsOf(Type? type) =>
        type is null
            ? []
            : FieldsByType.GetValueOrDefault(type)
                ?? (FieldsByType[type] = [.. type.GetFields(Own | BindingFlags.Instance), .. FieldsOf(type.BaseType)]);

    // The compiler keeps its lambdas in classes whose names begin with <.
    private static IEnumerable<FieldInfo> StaticFieldsOf(Assembly cell) =>
        from type in cell.GetTypes()
        where !type.Name.StartsWith('<')
        from field in type.GetFields(Own | BindingFlags.Static)
        where !field.IsLiteral
        select type.ContainsGenericParameters ? throw new NotSupportedException("It has a copy for each type.") : field;

    private bool Walk(Scope scope)
    {
        Array.ForEach(scope.Variables, Reach);
        foreach (var field in scope.Assemblies.SelectMany(StaticFieldsOf))
        {
            Reach(field.IsInitOnly ? field.GetValue(null) : Keep(null, field));
        }

        while (values <= MaxValues && waiting.TryPop(out var next))
        {
            Visit(next);
        }

        seen.Clear();
        return values <= MaxValues;
    }

    private void Reach(object? value)
    {
        if (value is not null && !NeverChanges(value.GetType()) && seen.Add(value))
        {
            waiting.Push(value);
        }
    }

    private object? Keep(object? owner, FieldInfo field)
    {
        fields.Add((owner, field, field.GetValue(owner)));
        return fields[^1].Value;
    }

    private void Visit(object value)
    {
        if (value is SafeHandle)
        {
            throw new NotSupportedException("What it stands for is outside the script.");
        }

        if (value is Delegate function)
        {
            Array.ForEach(function.GetInvocationList(), part => Reach(part.Target));
        }
        else if (value is Array array)
        {
            VisitArray(array);
        }
        else
        {
            VisitFields(value);
        }
    }

    private void VisitArray(Array array)
    {
        var holdsOnlyValues = NeverChanges(array.GetType().GetElementType()!);
        values += array.Length;
        if (values <= MaxValues)
        {
            arrays.Add((array, (Array)array.Clone()));
            foreach (var item in holdsOnlyValues ? Array.Empty<object>() : array)
            {
                Reach(item);
            }
        }
    }

    private void VisitFields(object value)
    {
        // A frame changes only by taking other parts, and a struct is kept with whatever holds it.
        var type = value.GetType();
        var hasFixedParts = type.Assembly == typeof(Deedle.Frame).Assembly && type.Name is "Frame`2" or "Series`2";
        foreach (var field in FieldsOf(type))
        {
            values++;
            var part = type.IsValueType ? field.GetValue(value) : Keep(value, field);
            Reach(hasFixedParts ? null : part);
        }
    }
}
