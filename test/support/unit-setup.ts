// Runs before each file of unit tests.
import { checkSchemaSnapshots } from './schema-snapshots.js';

checkSchemaSnapshots();
