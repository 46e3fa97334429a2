global using System.Numerics;
global using System.Runtime.CompilerServices;
global using static System.Runtime.CompilerServices.MethodImplOptions;
global using Doubles = System.Numerics.Vector<double>;
