// node record.js FRAMEWORK PROFILE: runs Training in the recorder's build, and saves which methods it needed.
import { writeFileSync } from "node:fs";
import { argv } from "node:process";
import { pathToFileURL } from "node:url";

const [framework = "", profile = ""] = argv.slice(2);
const { dotnet } = await import(pathToFileURL(`${framework}/dotnet.js`).href);
const runtime = await dotnet
  .withConfig({ aotProfilerOptions: { writeAt: "CbPa.Lab.Recorder::Stop", sendTo: "CbPa.Lab.Recorder::Receive" } })
  .create();
const { Recorder } = (await runtime.getAssemblyExports("CbPa.Lab")).CbPa.Lab;
writeFileSync(profile, Recorder.Record());
