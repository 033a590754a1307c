import { expose } from 'comlink';
import { startWebThread } from '../../optimize/exact/highs/start-web-thread';
import { CompiledEngine } from '../../solve/compiled-engine';

expose(new CompiledEngine(startWebThread));
