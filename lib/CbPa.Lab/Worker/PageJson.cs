using System.Text.Json;

namespace CbPa.Lab;

/// <summary>JSON with the names that the page expects, which begin with a small letter.</summary>
internal static class PageJson
{
    public static string Of(object? value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);
}
