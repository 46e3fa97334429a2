// Loads the libraries from the copies that the build puts in ./bin. FSharp.Core is left out on purpose: the kernel has its own.
#r "bin/MathNet.Numerics.dll"
#r "bin/CsvHelper.dll"
#r "bin/Deedle.dll"
#r "bin/DynamicObj.dll"
#r "bin/Plotly.NET.dll"
#r "bin/Plotly.NET.CSharp.dll"
#r "bin/CbPa.dll"
#r "bin/CbPa.Notebooks.dll"

using System.IO;
using System.Numerics;
using CbPa;
using CbPa.Notebooks;
using Deedle;
using Plotly.NET.CSharp;
using static CbPa.Notebooks.Notebook;
using static System.FormattableString;
using Generate = MathNet.Numerics.Generate;

Notebook.Connect();
