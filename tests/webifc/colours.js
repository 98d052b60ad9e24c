// Prints, for each IFC file named, the RRGGBB colours that web-ifc gives each product.
const fs = require("fs");
const { IfcAPI, LogLevel } = require("web-ifc");

function hex({ x, y, z }) {
  const parts = [x, y, z].map((part) => Math.round(part * 255).toString(16).padStart(2, "0"));
  return parts.join("").toUpperCase();
}

function colours(api, path) {
  const model = api.OpenModel(fs.readFileSync(path));
  const byProduct = {};
  api.StreamAllMeshes(model, ({ expressID, geometries }) => {
    byProduct[expressID] = Array.from({ length: geometries.size() }, (_, index) =>
      hex(geometries.get(index).color),
    );
  });
  api.CloseModel(model);
  return byProduct;
}

async function main() {
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  console.log(JSON.stringify(process.argv.slice(2).map((path) => colours(api, path))));
}

main();
