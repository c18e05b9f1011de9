// Meshes drawn with WebGL.

const VERTEX_SHADER = `#version 300 es
in vec3 point, firstMotion, secondMotion, normal;
in float value;
uniform vec2 pose;
uniform float lift;
uniform vec3 focus, clipScale;
uniform mat3 axes;
out vec3 facing;
out float level;
void main() {
  vec3 moved = point - focus + pose.x * firstMotion + pose.y * secondMotion;
  gl_Position = vec4((moved * axes + vec3(0, 0, lift)) * clipScale, 1.0);
  facing = normal * axes;
  level = value;
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 facing;
in float level;
uniform sampler2D colourMap;
uniform vec4 colour;
uniform float top;
uniform bool lit, mapped;
out vec4 pixel;
const vec3 LIGHT = normalize(vec3(-0.25, 0.45, 1.0)), HALFWAY = normalize(LIGHT + vec3(0, 0, 1));
void main() {
  float stops = float(textureSize(colourMap, 0).x);
  vec2 onMap = vec2((0.5 + level / top * (stops - 1.0)) / stops, 0.5);
  vec3 shade = mapped ? texture(colourMap, onMap).rgb : colour.rgb;
  if (lit) {
    vec3 n = normalize(facing.z < 0.0 ? -facing : facing);
    // A field is shaded gently, so that its colours can be read from the colour bar.
    shade *= mix(mapped ? 0.62 : 0.45, 1.02, max(dot(n, LIGHT), 0.0));
    shade += 0.09 * pow(max(dot(n, HALFWAY), 0.0), 50.0);
  }
  pixel = vec4(min(shade, 1.0) * colour.a, colour.a);
}`;

/** Lines are drawn this many pixels nearer than they are, so that they show on a surface. */
const LIFT_PIXELS = 3;

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

export class Painter {
  #gl;
  #program;
  /** How far before and behind the focus a point is still drawn. */
  #depth;
  #buffers = [];
  #vertexArrays = new Map();

  /** A painter on this canvas, or null where the browser gives no WebGL 2. */
  static on(canvas) {
    const gl = canvas.getContext("webgl2");
    return gl && !gl.isContextLost() ? new Painter(gl) : null;
  }

  constructor(gl) {
    const program = gl.createProgram();
    const sources = { VERTEX_SHADER, FRAGMENT_SHADER };
    for (const [type, source] of Object.entries(sources)) {
      const shader = gl.createShader(gl[type]);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    for (const feature of [gl.DEPTH_TEST, gl.BLEND]) gl.enable(feature);
    gl.depthFunc(gl.LEQUAL);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.#gl = gl;
    this.#program = program;
  }

  /** Take these meshes in place of the last, with their colour map and the value at its top. */
  load(meshes, stops, top) {
    const gl = this.#gl;
    for (const buffer of this.#buffers.splice(0)) gl.deleteBuffer(buffer);
    for (const vertexArray of this.#vertexArrays.values()) gl.deleteVertexArray(vertexArray);
    this.#vertexArrays = new Map(meshes.map((mesh) => [mesh, this.#upload(mesh)]));
    const reach = (array) => array.reduce((most, length) => Math.max(most, Math.abs(length)), 0);
    this.#depth = 6 * Math.max(...meshes.map((mesh) => reach(mesh.points)));
    const map = Uint8Array.from(stops.flatMap(channels));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, stops.length, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, map);
    gl.uniform1f(this.#uniform("top"), top || 1);
  }

  /** Draw some of the loaded meshes. `pose` holds the factors on their two motions. */
  draw(meshes, camera, pose) {
    const gl = this.#gl;
    const size = [camera.width, camera.height].map((side) => Math.round(side * devicePixelRatio));
    if (gl.canvas.width !== size[0] || gl.canvas.height !== size[1]) {
      [gl.canvas.width, gl.canvas.height] = size;
    }
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const clipScale = [camera.width, camera.height].map((n) => (2 * camera.magnification) / n);
    gl.uniform3f(this.#uniform("clipScale"), ...clipScale, -1 / this.#depth);
    gl.uniform3fv(this.#uniform("focus"), camera.focus);
    gl.uniformMatrix3fv(this.#uniform("axes"), false, camera.axes.flat());
    gl.uniform2fv(this.#uniform("pose"), pose);

    for (const mesh of meshes) if (mesh.opacity === 1) this.#drawMesh(mesh, camera);
    // Translucent parts go from the farthest to the nearest, and each shows only its front.
    const depth = (mesh) => camera.project(mesh.points)[2];
    for (const mesh of meshes.filter((m) => m.opacity < 1).sort((a, b) => depth(a) - depth(b))) {
      for (const shown of [false, true]) {
        gl.colorMask(shown, shown, shown, shown);
        this.#drawMesh(mesh, camera);
      }
    }
  }

  #drawMesh(mesh, camera) {
    const gl = this.#gl;
    const colour = channels(mesh.colour).map((channel) => channel / 255);
    gl.uniform4f(this.#uniform("colour"), ...colour, mesh.opacity);
    const lift = mesh.corners === 2 ? LIFT_PIXELS / camera.magnification : 0;
    gl.uniform1f(this.#uniform("lift"), lift);
    gl.uniform1i(this.#uniform("lit"), mesh.corners === 3);
    gl.uniform1i(this.#uniform("mapped"), Boolean(mesh.values));
    gl.bindVertexArray(this.#vertexArrays.get(mesh));
    const shape = mesh.corners === 3 ? gl.TRIANGLES : gl.LINES;
    gl.drawElements(shape, mesh.cells.length, gl.UNSIGNED_INT, 0);
  }

  #upload({ cells, points, motions: [firstMotion, secondMotion], normals, values }) {
    const gl = this.#gl;
    const vertexArray = gl.createVertexArray();
    gl.bindVertexArray(vertexArray);
    const fill = (target, array) => {
      this.#buffers.push(gl.createBuffer());
      gl.bindBuffer(target, this.#buffers.at(-1));
      gl.bufferData(target, array, gl.STATIC_DRAW);
    };
    fill(gl.ELEMENT_ARRAY_BUFFER, cells);
    const attributes = { point: points, firstMotion, secondMotion, normal: normals, value: values };
    for (const [name, array] of Object.entries(attributes)) {
      if (!array) continue;
      const location = gl.getAttribLocation(this.#program, name);
      fill(gl.ARRAY_BUFFER, array);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, name === "value" ? 1 : 3, gl.FLOAT, false, 0, 0);
    }
    return vertexArray;
  }

  #uniform(name) {
    return this.#gl.getUniformLocation(this.#program, name);
  }
}
