using System.Text.Json;

namespace CbPa;

/// <summary>What scenario files and result files have in common.</summary>
internal static class Json
{
    public const int FormatVersion = 1;

    /// <summary>Writes one object that starts with the format version.</summary>
    public static void WriteFile(Stream stream, Action<Utf8JsonWriter> members)
    {
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", FormatVersion);
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void CheckFormatVersion(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Number || value.GetDouble() != FormatVersion)
        {
            throw new InputException(
                $"""
                'formatVersion' is {value.GetRawText()}, and CbPa {Result.CurrentVersion} reads {FormatVersion}.
                Use a newer CbPa, or correct it.
                """
            );
        }
    }

    /// <summary>JSON has no NaN, so an undefined number is null.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        JsonSerializer.Serialize(json, OrNull(value));
    }

    /// <summary>A list on one line.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(JsonSerializer.SerializeToUtf8Bytes(values), skipInputValidation: true);
        json.Flush();
    }

    public static double? OrNull(double value) => double.IsFinite(value) ? value : null;
}
