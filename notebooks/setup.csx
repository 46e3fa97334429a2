// Loads the libraries from the copies that the build puts in ./bin. FSharp.Core is left out on purpose: the kernel has
// its own.
#r "bin/MathNet.Numerics.dll"
#r "bin/CsvHelper.dll"
#r "bin/Deedle.dll"
#r "bin/DynamicObj.dll"
#r "bin/Plotly.NET.dll"
#r "bin/Plotly.NET.CSharp.dll"
#r "bin/CbPa.dll"
#r "bin/CbPa.Notebooks.dll"

using System.IO;
using CbPa;
using CbPa.Notebooks;
using Deedle;
using Plotly.NET.CSharp;
using static System.FormattableString;
using static CbPa.Notebooks.Notebook;
// Not all of System.Numerics, whose Vector<T> would hide MathNet's.
using BigInteger = System.Numerics.BigInteger;
using Complex = System.Numerics.Complex;
using Generate = MathNet.Numerics.Generate;
using Vector2 = System.Numerics.Vector2;
using Vector3 = System.Numerics.Vector3;

Notebook.Connect();
