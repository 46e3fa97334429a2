// The Check of notebook 17. It calls a student's function and our version on the same inputs, and compares them.

/// <summary>A problem in a student's code. Only the message is shown, because a stack trace would not help.</summary>
class StudentsProblem(string message) : Exception(message)
{
    public override string StackTrace => "";

    public override string ToString() => Message;
}

/// <summary>One call of a function: what it returned and left in its arrays, or why it stopped.</summary>
class Call
{
    public const string AfterTheCall = "After the call";

    public Call(Step step, Delegate function, object[] input)
    {
        var arguments = input.Select(CopyOf).ToArray();
        try
        {
            Values.Add(("The result", function.DynamicInvoke(arguments)));
            var arrays = Parts(step, arguments).Where(part => step.ChecksArrays && part.Value is Array);
            Values.AddRange(arrays.Select(part => ($"{AfterTheCall}, {part.Name}", part.Value)));
        }
        catch (System.Reflection.TargetInvocationException wrapper)
        {
            Problem = Explain(wrapper.InnerException);
        }
    }

    public List<(string Name, object Value)> Values { get; } = [];

    public string Problem { get; }

    public static string Explain(Exception error) =>
        error switch
        {
            StudentsProblem => error.Message,
            IndexOutOfRangeException => "An index lies outside its array. Indices run from 0 to Length - 1.",
            DivideByZeroException => "An integer is divided by 0. Remember that 1 / 4 is 0 in C#.",
            NullReferenceException => "An array is used before it is made. Make it with new double[n].",
            _ => $"C# reports this error: {error.Message}",
        };

    /// <summary>A loop over slots cannot be stopped from outside, but the rule that it calls can end it.</summary>
    public static Func<double, double> Limited(Func<double, double> rule, int nodes, int mostSlots)
    {
        var callsLeft = nodes * mostSlots;
        var message = Invariant($"The loop over the slots has not ended after {mostSlots} slots or more. ");
        const string Advice = "See that OneSlot spends energy and gives no NaN, and that Lifetime tests every slot.";
        return joules => callsLeft-- > 0 ? rule(joules) : throw new StudentsProblem(message + Advice);
    }

    public static string Describe(Step step, object[] input) =>
        string.Join(", ", Parts(step, input).Select(part => $"{part.Name} = {Text(part.Value)}"));

    public static string Text(object value) =>
        value switch
        {
            double number when double.IsInfinity(number) => number > 0 ? "infinity" : "minus infinity",
            double number => Invariant($"{(Math.Abs(number) < 1e-20 ? 0 : number):G7}"),
            bool truth => truth ? "true" : "false",
            Array array => $"[{string.Join(", ", array.Cast<object>().Select(Text))}]",
            NamedRule rule => $"({rule.Code})",
            _ => Invariant($"{value}"),
        };

    public bool AgreesWith(Call other) => Problem is null && other.Problem is null && !DifferencesFrom(other).Any();

    public IEnumerable<string> DifferencesFrom(Call expected) =>
        from pair in expected.Values.Zip(Values)
        where !AreClose(pair.First.Value, pair.Second.Value)
        select $"{pair.First.Name} should be {Text(pair.First.Value)}. Yours is {Text(pair.Second.Value)}.";

    static bool AreClose(object first, object second) =>
        (first, second) switch
        {
            (double a, double b) => a.Equals(b) || Math.Abs(a - b) <= 1e-6 * Math.Min(Size(a), Size(b)),
            (double[] a, double[] b) => a.Length == b.Length && a.Zip(b).All(pair => AreClose(pair.First, pair.Second)),
            (bool[] a, bool[] b) => a.SequenceEqual(b),
            _ => Equals(first, second),
        };

    // Rounding leaves a result that should be 0 a little beside it.
    static double Size(double value) => Math.Max(Math.Abs(value), 1e-4);

    static object CopyOf(object argument) =>
        argument switch
        {
            Array array => array.Clone(),
            NamedRule rule => Limited(rule.Level, nodes: 20, mostSlots: 2000),
            Nodes nodes => Copy(nodes),
            _ => argument,
        };

    public static Nodes Copy(Nodes nodes) =>
        new()
        {
            Joules = [.. nodes.Joules],
            Gains = [.. nodes.Gains],
            PhasesDegrees = [.. nodes.PhasesDegrees],
            Retired = [.. nodes.Retired],
            GainMean = nodes.GainMean,
            GainMeanSquare = nodes.GainMeanSquare,
        };

    static IEnumerable<(string Name, object Value)> Parts(Step step, object[] arguments)
    {
        foreach (var (parameter, argument) in step.Solution.Method.GetParameters().Zip(arguments))
        {
            if (argument is not Nodes nodes)
            {
                yield return (parameter.Name, argument);
                continue;
            }

            foreach (var part in typeof(Nodes).GetProperties())
                yield return ($"nodes.{part.Name}", part.GetValue(nodes));
        }
    }
}

// The steps in the order in which they were last checked, and their verdicts.
var checkedSteps = new List<(Step Step, ExerciseVerdict Verdict)>();

IEnumerable<Step> StepsCalledBy(Step step) =>
    step.Calls.Select(number => Steps.All[number - 1]).SelectMany(called => StepsCalledBy(called).Append(called));

/// <summary>What a student must know about the earlier steps that some code calls.</summary>
IEnumerable<string> WarningsAbout(IEnumerable<Step> steps)
{
    int Turn(int number) => checkedSteps.FindIndex(one => one.Step.Number == number);
    foreach (var step in steps.Distinct().OrderBy(step => step.Number))
    {
        if (checkedSteps.Contains((step, ExerciseVerdict.Wrong)))
            yield return $"Step {step.Number} did not pass its check, so code that calls it can differ from ours too.";

        // A function goes on calling the version of another function that existed when its own cell ran.
        foreach (var newer in step.Calls.Where(called => Turn(called) > Turn(step.Number)))
            yield return $"Step {step.Number} still calls the old step {newer}. Run the later steps again.";
    }
}

/// <summary>The one or two usual mistakes that give the student's result for every input, if there are any.</summary>
Mistake[] MistakesIn(Step step, Delegate yours)
{
    var inputs = step.Inputs();
    var yourCalls = inputs.Select(input => new Lazy<Call>(() => new(step, yours, input))).ToList();
    bool Explains(Mistake[] mistakes)
    {
        var flawed = step.Make(new(mistakes));
        return inputs.Zip(yourCalls).All(pair => pair.Second.Value.AgreesWith(new(step, flawed, pair.First)));
    }

    var singles = step.Mistakes.Select(mistake => new[] { mistake });
    var pairs = step.Mistakes.SelectMany((_, at) => step.Mistakes[(at + 1)..], (a, b) => new[] { a, b });
    return singles.Concat(pairs).FirstOrDefault(Explains) ?? [];
}

IEnumerable<string> Diagnosis(Step step, Delegate yours, object[] input, Call expected, Call actual)
{
    yield return $"The simplest input on which it fails is: {Call.Describe(step, input)}.";
    if (actual.Problem is { } problem)
    {
        yield return $"The result should be {Call.Text(expected.Values[0].Value)}, but your code stops. {problem}";
        yield break;
    }

    foreach (var difference in actual.DifferencesFrom(expected))
        yield return difference;

    var hasChangedItsInput = actual.DifferencesFrom(expected).Any(line => line.StartsWith(Call.AfterTheCall));
    if (hasChangedItsInput && !input.Any(argument => argument is Nodes))
        yield return "Your function changes an array that it gets, but its caller still needs that array. Use a copy.";

    var mistakes = MistakesIn(step, yours);
    foreach (var mistake in mistakes)
        yield return $"Your results match this usual mistake: {mistake.Advice}";

    if (mistakes is [] && actual.Values[0].Value is double result && !double.IsFinite(result))
    {
        yield return double.IsNaN(result)
            ? "NaN means 'not a number'. It comes from 0.0 / 0, or from the root or logarithm of a negative number."
            : "Infinity comes from a division by 0, or from the logarithm of 0.";
    }
}

(ExerciseVerdict Verdict, string[] Lines) Judge(Step step, Delegate yours)
{
    if (yours?.GetType() != step.Solution.GetType())
        return (ExerciseVerdict.Wrong, ["has other parameters or another result type. Keep its first line as it was."]);

    Ours.WasCalled[step.Number] = false;
    var inputs = step.Inputs();
    foreach (var input in inputs)
    {
        var (expected, actual) = (new Call(step, step.Solution, input), new Call(step, yours, input));
        if (!actual.AgreesWith(expected))
        {
            var diagnosis = Diagnosis(step, yours, input, expected, actual);
            return (ExerciseVerdict.Wrong, ["is not right yet.", .. diagnosis, .. WarningsAbout(StepsCalledBy(step))]);
        }
    }

    return Ours.WasCalled[step.Number]
        ? (ExerciseVerdict.Unanswered, ["still uses our version. Write your own in its place, or go on with ours."])
        : (ExerciseVerdict.Right, [$"is right on all {inputs.Count} inputs."]);
}

void Check(string name, Delegate yours)
{
    if (Array.Find(Steps.All, step => name == $"step {step.Number}") is not { } step)
    {
        Say($"There is no '{name}'. The names run from 'step 1' to 'step {Steps.All.Length}'.");
        return;
    }

    var (verdict, lines) = Judge(step, yours);
    checkedSteps.RemoveAll(one => one.Step.Number == step.Number);
    checkedSteps.Add((step, verdict));
    var message = $"Step {step.Number}, {step.Solution.Method.Name}, {string.Join("\n", lines)}";
    new ExerciseResult(name, verdict, message).Show();
}
