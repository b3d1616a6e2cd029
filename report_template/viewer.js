/* global THREE, byId, element, colourOf */
/* exported Viewer */
'use strict';

/** The 3D canvas: its camera, and the controls for mouse, touch and keyboard. */
class Viewer {
  /** Null if the browser has no WebGL. */
  static create() {
    const context = byId('view').getContext('webgl', {antialias: true, preserveDrawingBuffer: true});
    return context && new Viewer(context);
  }

  constructor(context) {
    this.canvas = byId('view');
    this.renderer = new THREE.WebGLRenderer({canvas: this.canvas, context});
    this.renderer.setPixelRatio(window.devicePixelRatio);
    this.camera = new THREE.PerspectiveCamera(35);
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 0.4);
    lamp.position.set(-0.5, 0.8, 1);
    this.camera.add(lamp, lamp.target);
    this.content = new THREE.Group();
    this.stage = new THREE.Scene().add(this.camera, this.content, new THREE.AmbientLight(0xffffff, 0.72));
    this.controls = new THREE.OrbitControls(this.camera, this.canvas);
    Object.assign(this.controls, {enableKeys: false, screenSpacePanning: true});
    this.controls.addEventListener('change', () => this.draw());
    this.controls.addEventListener('start', () => cancelAnimationFrame(this.flight));
    this.canvas.addEventListener('keydown', (event) => this.steer(event));
    byId('view-all').addEventListener('click', () => this.lookAt(this.scene.whole));
    byId('view-close').addEventListener('click', () => this.closeUp());
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  /** Flies to the scene's fault if `smoothly`, else jumps. */
  show(scene, smoothly) {
    this.load(scene);
    this.lookAt(scene.focus, scene.direction, smoothly);
  }

  /** Shows another scene from where the camera is. */
  exchange(scene) {
    this.load(scene);
    this.draw();
  }

  load(scene) {
    for (const {geometry, material} of this.content.children) {
      for (const resource of [geometry, material, material && material.map]) {
        if (resource) resource.dispose();
      }
    }
    this.content.remove(...this.content.children).add(...scene.objects);
    this.scene = scene;
    this.renderer.setClearColor(colourOf('stage'));
    const labelOf = ([point, text]) => element('span', {class: point === scene.spot ? 'pin' : ''}, text);
    byId('labels').replaceChildren(...scene.labels.map(labelOf));
  }

  offset() {
    return this.camera.position.clone().sub(this.controls.target);
  }

  closeUp() {
    const radius = Math.min(this.offset().length() / 12, this.scene.focus.radius / 4);
    this.lookAt({center: this.scene.spot || this.scene.focus.center, radius});
  }

  lookAt(sphere, direction = this.offset().normalize(), smoothly = true) {
    const narrowest = Math.min(1, this.canvas.clientWidth / this.canvas.clientHeight);
    const distance = sphere.radius / narrowest / Math.sin(this.camera.fov * Math.PI / 360);
    const from = {target: this.controls.target.clone(), offset: this.offset()};
    const duration = smoothly && !matchMedia('(prefers-reduced-motion: reduce)').matches ? 450 : 0;
    const start = performance.now();
    const step = () => {
      const share = duration ? THREE.Math.smoothstep(performance.now() - start, 0, duration) : 1;
      const length = THREE.Math.lerp(from.offset.length(), distance, share);
      const offset = from.offset.clone().normalize().lerp(direction, share).setLength(length);
      this.controls.target.lerpVectors(from.target, sphere.center, share);
      this.place(offset);
      if (share < 1) this.flight = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.flight);
    step();
  }

  place(offset) {
    this.camera.position.copy(this.controls.target).add(offset);
    this.controls.update();
    this.draw();
  }

  steer(event) {
    const offset = this.offset();
    const {up} = this.camera;
    const across = offset.clone().cross(up).normalize();
    const turn = Math.PI / 18;
    const tilt = (angle) => {
      const slope = offset.angleTo(up) - angle;
      return slope > 0.05 && slope < Math.PI - 0.05 ? offset.applyAxisAngle(across, angle) : offset;
    };
    const moves = {
      'ArrowLeft': () => offset.applyAxisAngle(up, -turn), 'ArrowRight': () => offset.applyAxisAngle(up, turn),
      'ArrowUp': () => tilt(turn), 'ArrowDown': () => tilt(-turn),
      '+': () => offset.multiplyScalar(0.8), '=': () => offset.multiplyScalar(0.8), '-': () => offset.multiplyScalar(1.25),
    };
    if (!(event.key in moves) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    cancelAnimationFrame(this.flight);
    this.place(moves[event.key]());
  }

  draw() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    if (!this.scene || !width) return;
    const distance = this.offset().length();
    Object.assign(this.camera, {aspect: width / height, near: distance / 50, far: 4 * (distance + this.scene.whole.radius)});
    this.camera.updateProjectionMatrix();
    if (!this.renderer.getSize(new THREE.Vector2()).equals({x: width, y: height})) this.renderer.setSize(width, height, false);
    for (const {material} of this.content.children) {
      if (material && material.resolution) material.resolution.set(width, height);
    }
    this.renderer.render(this.stage, this.camera);
    this.placeLabels(width, height);
  }

  /** A label gives way to those before it. That of the spot stands above its ring. */
  placeLabels(width, height) {
    const taken = [];
    this.scene.labels.forEach(([point], i) => {
      const label = byId('labels').children[i];
      const {x, y, z} = point.clone().project(this.camera);
      const size = new THREE.Vector2(label.offsetWidth, label.offsetHeight);
      const middle = new THREE.Vector2((1 + x) * width / 2, (1 - y) * height / 2 - (point === this.scene.spot ? 28 : 0));
      middle.x = THREE.Math.clamp(middle.x, size.x / 2, width - size.x / 2);
      const box = new THREE.Box2().setFromCenterAndSize(middle, size);
      const isShown = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= 1 && !taken.some((other) => other.intersectsBox(box));
      if (isShown) taken.push(box);
      Object.assign(label.style, {left: `${box.min.x}px`, top: `${box.min.y}px`, visibility: isShown ? '' : 'hidden'});
    });
  }
}
