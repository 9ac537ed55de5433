// A three.js scene in ship axes: x is l, y is t and z is v.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import type { SceneBody, SceneState } from '../../engine/commands/window/vessel-scene.js';
import type { Point } from '../../engine/geometry/point.js';
import type { Plane } from '../../engine/geometry/solid.js';
import { sampleAt } from '../../engine/model/weights.js';
import { themeColour } from '../shell/theme.js';

export const DIRECTIONS = { Perspective: [-0.62, 0.72, 0.36], Profile: [0, 1, 0], Plan: [0, 1e-4, 1], Body: [1, 0, 0] };

export interface Pick {
  readonly name: string;
  readonly at: Point;
}

/** Faces that meet at more than this many degrees have an edge between them. */
const CREASE = 35;
/** Beyond this, finding creases takes seconds, and facets are too small to see. */
const MOST_SMOOTHED = 150_000;
const OPACITY = { hull: 0.22, sail: 0.16, tank: 0.07, solid: 1 };

const vectorOf = ({ l, t, v }: Point): THREE.Vector3 => new THREE.Vector3(l, t, v);

/** What lies above the plane is cut away. */
const keepingBelow = ({ normal, depth }: Plane): THREE.Plane => new THREE.Plane(vectorOf(normal).negate(), depth);

function empty(group: THREE.Object3D, ownsGeometry: boolean): void {
  group.traverse((child) => {
    const { geometry, material } = child as Partial<THREE.Mesh<THREE.BufferGeometry, THREE.Material>>;
    if (ownsGeometry || child.userData.ownsGeometry) geometry?.dispose();
    material?.dispose();
  });
  group.clear();
}

interface Shown {
  readonly body: SceneBody;
  readonly mesh: THREE.Mesh<THREE.BufferGeometry, THREE.MeshLambertMaterial>;
  readonly edges: THREE.LineSegments<THREE.BufferGeometry, THREE.LineBasicMaterial>;
}

function shownBody(body: SceneBody): Shown {
  const linesOf = (points: Float32Array): THREE.BufferGeometry =>
    new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(points, 3));
  const plain = linesOf(body.vertices).setIndex(new THREE.BufferAttribute(body.triangles, 1));
  const isSmall = body.triangles.length / 3 < MOST_SMOOTHED;
  const geometry = isSmall ? toCreasedNormals(plain, THREE.MathUtils.degToRad(CREASE)) : plain;
  const lines =
    body.lines?.length || !isSmall ? linesOf(body.lines ?? new Float32Array()) : new THREE.EdgesGeometry(plain, CREASE);
  const material = new THREE.MeshLambertMaterial({
    side: THREE.DoubleSide,
    flatShading: !isSmall,
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  const mesh = Object.assign(new THREE.Mesh(geometry, material), { name: body.name });
  return { body, mesh, edges: new THREE.LineSegments(lines, new THREE.LineBasicMaterial({ transparent: true })) };
}

export class Stage {
  private readonly renderer: THREE.WebGLRenderer;
  private readonly scene = new THREE.Scene();
  private readonly camera = new THREE.PerspectiveCamera(14);
  private readonly controls: OrbitControls;
  private readonly bodies = new THREE.Group();
  private readonly waters = new THREE.Group();
  private readonly box = new THREE.Box3();
  private shown: Shown[] = [];
  /** Until the user moves the camera, it keeps the whole scene in view from here. */
  private direction?: readonly number[] = DIRECTIONS.Perspective;
  private frame = 0;

  /** `drawn` is called after each picture, when labels may need moving. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly drawn: () => void,
  ) {
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.localClippingEnabled = true;
    this.renderer.setPixelRatio(devicePixelRatio);
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.7);
    lamp.position.set(0.4, 0.7, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new THREE.AmbientLight(0xffffff, 1.5), this.bodies, this.waters);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('start', () => (this.direction = undefined));
    this.controls.addEventListener('change', () => this.draw());
  }

  setBodies(bodies: readonly SceneBody[]): void {
    empty(this.bodies, true);
    this.shown = bodies.map(shownBody);
    for (const { mesh, edges } of this.shown) this.bodies.add(mesh, edges);
    this.box.setFromObject(this.bodies);
    if (this.direction) this.lookFrom(this.direction);
  }

  /** With `seeThrough` off, the hull hides what is inside it. */
  paint({ water, swell, liquids = [] }: SceneState, selected: readonly string[], seeThrough: boolean): void {
    const [accent, faint, ink] = ['accent', 'faint', 'ink'].map(themeColour);
    for (const { body, mesh, edges } of this.shown) {
      const isSelected = selected.includes(body.name);
      const usual = seeThrough || body.role === 'tank' ? OPACITY[body.role] : 1;
      const opacity = isSelected ? Math.max(usual, 0.55) : usual;
      mesh.material.setValues({
        color: isSelected ? '#f0a000' : (body.colour ?? '#a9b4c0'),
        opacity,
        transparent: opacity < 1,
        depthWrite: opacity === 1,
      });
      mesh.material.needsUpdate = true;
      mesh.visible = edges.visible = seeThrough || body.role !== 'tank';
      edges.material.setValues({
        color: isSelected ? '#f0a000' : body.role === 'tank' ? ink : faint,
        opacity: isSelected ? 1 : 0.45,
      });
    }
    empty(this.waters, false);
    for (const { body, plane, colour } of seeThrough ? liquids : []) {
      const material = new THREE.MeshLambertMaterial({
        color: colour,
        side: THREE.DoubleSide,
        clippingPlanes: plane ? [keepingBelow(plane)] : null,
        // A slack tank's bottom is seen from inside, and must win over the top of the tank beneath.
        polygonOffset: plane !== undefined,
        polygonOffsetFactor: -1,
        polygonOffsetUnits: -1,
      });
      this.waters.add(new THREE.Mesh(this.shown.find((each) => each.body.name === body)?.mesh.geometry, material));
    }
    if (water) this.waters.add(this.sheetOf(water, swell, accent));
    this.draw();
  }

  resize(width: number, height: number): void {
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    if (this.direction) this.lookFrom(this.direction);
    this.draw();
  }

  lookFrom(direction: readonly number[]): void {
    const { box, camera, controls } = this;
    this.direction = direction;
    if (box.isEmpty()) return;
    const [centre, toward] = [box.getCenter(controls.target), new THREE.Vector3(...direction).normalize()];
    const right = camera.up.clone().cross(toward).normalize();
    const half = box.getSize(new THREE.Vector3()).multiplyScalar(0.5);
    const reach = ({ x, y, z }: THREE.Vector3): number =>
      Math.abs(x * half.x) + Math.abs(y * half.y) + Math.abs(z * half.z);
    const needed = Math.max(reach(right) / camera.aspect, reach(toward.clone().cross(right)));
    const distance = (1.08 * needed) / Math.tan(THREE.MathUtils.degToRad(camera.fov / 2)) + reach(toward) / 2;
    camera.position.copy(centre).addScaledVector(toward, distance);
    Object.assign(camera, { near: distance / 100, far: distance * 20 }).updateProjectionMatrix();
    controls.update();
    this.draw();
  }

  /** What lies at a place on the canvas, in pixels. What is inside a see-through hull comes before the hull. */
  pick(x: number, y: number): Pick | undefined {
    const ray = new THREE.Raycaster();
    ray.setFromCamera(
      new THREE.Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight),
      this.camera,
    );
    const visible = this.shown.filter(({ mesh }) => mesh.visible);
    const hitAmong = (shown: readonly Shown[]): THREE.Intersection | undefined =>
      ray.intersectObjects(shown.map(({ mesh }) => mesh)).at(0);
    const hit =
      hitAmong(visible.filter(({ body, mesh }) => body.role === 'tank' || !mesh.material.transparent)) ??
      hitAmong(visible);
    return hit && { name: hit.object.name, at: { l: hit.point.x, t: hit.point.y, v: hit.point.z } };
  }

  /** Where a point of the ship is on the canvas, in pixels. */
  place(at: Point): { left: number; top: number } {
    const { x, y } = vectorOf(at).project(this.camera);
    return { left: ((x + 1) * this.canvas.clientWidth) / 2, top: ((1 - y) * this.canvas.clientHeight) / 2 };
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    empty(this.scene, true);
    this.controls.dispose();
    this.renderer.dispose();
  }

  private sheetOf(water: Plane, swell: SceneState['swell'], colour: string): THREE.Mesh {
    const { x, y } = this.box.getSize(new THREE.Vector3());
    const material = new THREE.MeshBasicMaterial({
      color: colour,
      opacity: 0.16,
      transparent: true,
      depthWrite: false,
      side: THREE.DoubleSide,
    });
    const sheet = new THREE.Mesh(new THREE.PlaneGeometry(x * 1.08, y + x * 0.12, swell?.length), material);
    keepingBelow(water).projectPoint(this.box.getCenter(new THREE.Vector3()), sheet.position);
    sheet.quaternion.setFromUnitVectors(new THREE.Vector3(0, 0, 1), vectorOf(water.normal));
    const { position } = sheet.geometry.attributes;
    sheet.updateMatrixWorld();
    for (let at = 0; swell && at < position.count; at++)
      position.setZ(at, sampleAt(swell, sheet.localToWorld(new THREE.Vector3().fromBufferAttribute(position, at)).x));
    sheet.userData.ownsGeometry = true;
    return sheet;
  }

  private draw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.scene, this.camera);
      this.drawn();
    });
  }
}
