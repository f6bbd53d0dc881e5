// The workspace's own lint rules. They are JavaScript, since oxlint cannot load TypeScript on Node 20.
import { frontDoors } from './lint/front-doors.js';
import { layers } from './lint/layers.js';

export default { meta: { name: 'workspace' }, rules: { 'front-doors': frontDoors, layers } };
