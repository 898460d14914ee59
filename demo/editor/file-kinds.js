export const MODEL_FILE = /\.(glb|gltf|stl|obj|3mf|ply|step|stp|iges|igs|ifc|ifczip)$/i;
export const PAGE_FILE = /\.(x?html?|md)$/i;

export const withoutFigure = (name) =>
  new Error(`${name} has no figure in it: there is no <section-viewer>.`);
