using System.Reflection;
using static System.Reflection.BindingFlags;

namespace CbPa;

/// <summary>
/// Looks for slips that the compiler accepts in a user's world or rule. It runs when an object is made, not in a slot.
/// </summary>
internal sealed class UserCodeChecks
{
    private const BindingFlags Declared = DeclaredOnly | Public | NonPublic | Instance | Static;

    private readonly Dictionary<(Type Contract, Type Class), object> firstObjects = [];

    /// <summary>What may be a slip, but may also be meant. A sure slip is refused.</summary>
    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    /// <summary>Makes and checks the object for one cluster.</summary>
    public T Make<T>(Func<T> factory)
        where T : class
    {
        var made = factory() ?? throw new InputException($"its function gave null. Make it give a new object.");
        var type = made.GetType();
        lock (firstObjects)
        {
            if (!firstObjects.TryGetValue((typeof(T), type), out var first))
            {
                CheckClass(type, typeof(T));
                firstObjects[(typeof(T), type)] = made;
            }
            else if (ReferenceEquals(first, made) && MembersOf(type).OfType<FieldInfo>().Any())
            {
                Notes.Add(
                    $"The clusters shared one object of class {type.Name}. If its fields change, the results are "
                        + $"wrong. Make a new one for each cluster, as in () => new {type.Name}()."
                );
            }
        }

        return made;
    }

    private static IEnumerable<MemberInfo> MembersOf(Type? type) =>
        type is null || type == typeof(object) ? [] : [.. type.GetMembers(Declared), .. MembersOf(type.BaseType)];

    // Compiled code calls a method by its token. The code of lambdas is in nested classes.
    private static bool IsCalled(MethodInfo method, Type type)
    {
        var token = BitConverter.GetBytes(method.GetBaseDefinition().MetadataToken);
        return MembersOf(type)
            .SelectMany(member => member is Type nested ? nested.GetMembers(Declared) : [member])
            .OfType<MethodBase>()
            .Any(caller => caller.GetMethodBody()?.GetILAsByteArray().AsSpan().IndexOf(token) >= 0);
    }

    private void CheckClass(Type type, Type contract)
    {
        var map = type.GetInterfaceMap(contract);
        foreach (var (wanted, implementation) in map.InterfaceMethods.Zip(map.TargetMethods))
        {
            var isMissing = implementation is null || implementation.DeclaringType == contract;
            foreach (var method in MembersOf(type).OfType<MethodInfo>())
            {
                if (isMissing || method.DeclaringType!.IsSubclassOf(implementation!.DeclaringType!))
                {
                    CheckIgnoredMethod(type, method, wanted);
                }
            }
        }

        foreach (var field in MembersOf(type).OfType<FieldInfo>())
        {
            if (field is { IsStatic: true, IsInitOnly: false, IsLiteral: false })
            {
                Notes.Add(
                    $"The clusters share {type.Name}.{field.Name}, because it is static. If it changes during a run, "
                        + "the results are wrong, and it must not be static."
                );
            }
        }
    }

    // This method does not implement the wanted one, but may have been meant to.
    private void CheckIgnoredMethod(Type type, MethodInfo method, MethodInfo wanted)
    {
        var name = method.Name.Replace("get_", "", StringComparison.Ordinal); // it may be a property
        var edits = Spelling.EditDistance(name.ToUpperInvariant(), wanted.Name.ToUpperInvariant());
        var inputs = method.GetParameters();
        var takesView = inputs.Any(input => input.ParameterType.Name.Contains("View", StringComparison.Ordinal));
        var isCandidate = takesView || (edits == 0 && inputs is []);
        if (!isCandidate || IsCalled(method, type))
        {
            return;
        }

        var contract = wanted.DeclaringType!.Name;
        if (edits <= 2)
        {
            throw new InputException(
                $"""
                {type.Name}.{name} would never be called, because it does not implement {contract}.{wanted.Name}.
                Give it exactly that name and signature, make it public and not static, and list {contract} after the
                name of the class that declares it.
                """
            );
        }

        if (!method.IsVirtual)
        {
            Notes.Add($"CbPa does not call {type.Name}.{name}, because {contract} has no method of that name.");
        }
    }
}
