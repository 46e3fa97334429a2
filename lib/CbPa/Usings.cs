global using System.Numerics;
global using System.Runtime.CompilerServices;
global using static System.Runtime.CompilerServices.MethodImplOptions;
global using static CbPa.Conditions;
global using static CbPa.Lanes;
global using Moments = (double Mean, double MeanSquare);
// A truth value, and a number, for each of a few nodes that the processor works on together.
global using Bools = System.Numerics.Vector<double>;
global using Doubles = System.Numerics.Vector<double>;
