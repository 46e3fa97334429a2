using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using Deedle;

namespace CbPa.Lab;

/// <summary>
/// The content of every object that a script's variables can reach, so that a later cell's changes can be undone.
/// </summary>
internal sealed class Snapshot
{
    private const int MaxValues = 300_000;

    // Their state is not in their fields: it is in the operating system, the garbage collector or a thread.
    private static readonly Type[] NotRestorable =
    [
        typeof(SafeHandle),
        typeof(Pointer),
        typeof(GCHandle),
        typeof(Timer),
        typeof(WeakReference),
        typeof(WeakReference<>),
        typeof(ThreadLocal<>),
        typeof(AsyncLocal<>),
    ];

    private static readonly Dictionary<Type, bool> IsConstantByType = [];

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
        catch (Exception)
        {
            // Whatever the cause, it is always safe to run the cells again.

            return null;
        }
    }

    public void Restore()
    {
        arrays.ForEach(saved => Array.Copy(saved.Copy, saved.Array, saved.Copy.Length));
        fields.ForEach(saved => saved.Field.SetValue(saved.Owner, saved.Value));
        CultureInfo.CurrentCulture = culture;
        Environment.CurrentDirectory = folder;
    }

    // Whether a field or an element of this type leads to nothing that can change.
    private static bool IsConstant(Type type)
    {
        if (!IsConstantByType.TryGetValue(type, out var answer))
        {
            answer = IsConstantByType[type] =
                Fields.AreConstant(type)
                || (LibraryObjects.IsImmutable(type) && LibraryObjects.HoldsOnlyData(type))
                || (
                    type.IsValueType
                    && CanBeRestored(type)
                    && Array.TrueForAll(Fields.Of(type), field => IsConstant(field.FieldType))
                );
        }

        return answer;
    }

    private static bool CanBeRestored(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        return !Array.Exists(NotRestorable, definition.IsAssignableTo);
    }

    private static bool IsFrameOrSeries(Type? type) =>
        type?.Assembly == typeof(IFrame).Assembly
        && (
            type.Name == typeof(Frame<,>).Name || type.Name == typeof(Series<,>).Name || IsFrameOrSeries(type.BaseType)
        );

    private static IEnumerable<FieldInfo> StaticFieldsOf(Assembly cell)
    {
        // The compiler caches its lambdas in classes whose names begin with <.
        foreach (var type in cell.GetTypes().Where(type => !type.Name.StartsWith('<')))
        {
            foreach (
                var field in type.GetFields(Fields.Declared | BindingFlags.Static).Where(field => !field.IsLiteral)
            )
            {
                if (type.ContainsGenericParameters)
                {
                    throw new NotSupportedException("The field exists once for each type argument.");
                }

                yield return field;
            }
        }
    }

    private bool Walk(Scope scope)
    {
        Array.ForEach(scope.Variables, Reach);
        Reach(culture);
        foreach (var field in scope.Assemblies.SelectMany(StaticFieldsOf))
        {
            ReachAs(field.FieldType, field.IsInitOnly ? field.GetValue(null) : Save(null, field));
        }

        while (values <= MaxValues && waiting.TryPop(out var next))
        {
            Visit(next);
        }

        seen.Clear();
        seen.TrimExcess();
        return values <= MaxValues;
    }

    private void Reach(object? value)
    {
        if (value is null || Fields.AreConstant(value.GetType()))
        {
            return;
        }

        if (seen.Add(value))
        {
            waiting.Push(value);
        }
    }

    // A struct in a field or an array is saved with its owner, so only what it refers to is left to visit.
    private void ReachAs(Type declared, object? value)
    {
        if (value is null || IsConstant(declared))
        {
            return;
        }

        if (!declared.IsValueType || !CanBeRestored(value.GetType()))
        {
            Reach(value);
            return;
        }

        foreach (var field in Fields.Of(value.GetType()))
        {
            ReachAs(field.FieldType, field.GetValue(value));
        }
    }

    private object? Save(object? owner, FieldInfo field)
    {
        values++;
        var value = field.GetValue(owner);
        fields.Add((owner, field, value));
        return value;
    }

    private void Visit(object value)
    {
        var type = value.GetType();
        if (LibraryObjects.IsImmutable(type))
        {
            VisitLibraryObject(value);
            return;
        }

        switch (value)
        {
            case CultureInfo { IsReadOnly: true }:
                break;
            case Delegate function:
                Array.ForEach(function.GetInvocationList(), part => Reach(part.Target));
                break;
            case Array array:
                VisitArray(array);
                break;
            case Task task:
                VisitTask(task);
                break;
            case var _ when IsFrameOrSeries(type):
                VisitFrameOrSeries(value);
                break;
            default:
                VisitFields(value);
                break;
        }
    }

    private void VisitLibraryObject(object value)
    {
        if (!LibraryObjects.HoldsOnlyData(value.GetType()))
        {
            LibraryObjects.ForeignPartsOf(value).ForEach(Reach);
        }
    }

    private void VisitArray(Array array)
    {
        values += array.Length;
        if (values > MaxValues)
        {
            return;
        }

        arrays.Add((array, (Array)array.Clone()));
        var elementType = array.GetType().GetElementType()!;
        if (!IsConstant(elementType))
        {
            foreach (var item in array)
            {
                ReachAs(elementType, item);
            }
        }
    }

    private void VisitTask(Task task)
    {
        if (!task.IsCompleted)
        {
            throw new NotSupportedException("It can change variables at any time.");
        }

        if (task.IsCompletedSuccessfully)
        {
            Reach(task.GetType().GetProperty(nameof(Task<>.Result))?.GetValue(task));
        }
    }

    // A frame changes only by replacing its index and its columns, but the values in it can be any objects.
    private void VisitFrameOrSeries(object value)
    {
        foreach (var field in Fields.Of(value.GetType()))
        {
            if (Save(value, field) is IVector vector)
            {
                ReachValuesOf(vector);
            }
        }
    }

    private void ReachValuesOf(IVector vector)
    {
        if (IsConstant(vector.ElementType))
        {
            return;
        }

        foreach (var item in vector.ObjectSequence.Select(optional => optional.ValueOrDefault))
        {
            if (item is IVector column)
            {
                ReachValuesOf(column);
            }
            else if (item is not null && !IsConstant(item.GetType()))
            {
                Reach(item);
            }
        }
    }

    private void VisitFields(object value)
    {
        if (!CanBeRestored(value.GetType()))
        {
            throw new NotSupportedException("Its state is not in its fields.");
        }

        foreach (var field in Fields.Of(value.GetType()))
        {
            ReachAs(field.FieldType, Save(value, field));
        }
    }
}
