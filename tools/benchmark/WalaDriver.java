import com.ibm.wala.classLoader.IBytecodeMethod;
import com.ibm.wala.classLoader.IClass;
import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.Language;
import com.ibm.wala.ipa.callgraph.AnalysisCacheImpl;
import com.ibm.wala.ipa.callgraph.AnalysisOptions;
import com.ibm.wala.ipa.callgraph.AnalysisScope;
import com.ibm.wala.ipa.callgraph.CGNode;
import com.ibm.wala.ipa.callgraph.CallGraph;
import com.ibm.wala.ipa.callgraph.impl.Util;
import com.ibm.wala.ipa.callgraph.propagation.InstanceKey;
import com.ibm.wala.ipa.callgraph.propagation.PointerAnalysis;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.ipa.cha.IClassHierarchy;
import com.ibm.wala.ssa.SSAAbstractInvokeInstruction;
import com.ibm.wala.ssa.SSACheckCastInstruction;
import com.ibm.wala.ssa.SSAInstruction;
import com.ibm.wala.types.ClassLoaderReference;
import java.util.HashSet;
import java.util.Set;
import java.util.jar.JarFile;

/**
 * Runs WALA's 0-1-CFA without reflection, and prints what it finds as tab-separated rows.
 *
 * <p>Usage: {@code WalaDriver MAIN_CLASS JAVA_BASE_JAR MODEL_JAR APPLICATION_JAR}. The rows are
 * "method NAME" for each reachable application method, "call NAME BCI TARGET" for each target of
 * its virtual calls, "cast NAME BCI" for each of its casts that may fail, "reachable COUNT", and
 * "listing SECONDS" for the time that these rows took.
 */
public class WalaDriver {
    static void list(CallGraph graph, PointerAnalysis<InstanceKey> sets, CGNode node,
                     IBytecodeMethod<?> method) throws Exception {
        String name = method.getSignature();
        IClassHierarchy hierarchy = graph.getClassHierarchy();
        System.out.println("method\t" + name);
        if (node.getIR() == null) return;
        SSAInstruction[] code = node.getIR().getInstructions();
        for (int index = 0; index < code.length; index++) {
            String site = name + "\t" + method.getBytecodeIndex(index);
            if (code[index] instanceof SSAAbstractInvokeInstruction call && call.isDispatch()) {
                for (CGNode target : graph.getPossibleTargets(node, call.getCallSite()))
                    System.out.println("call\t" + site + "\t" + target.getMethod().getSignature());
            } else if (code[index] instanceof SSACheckCastInstruction cast) {
                IClass type = hierarchy.lookupClass(cast.getDeclaredResultTypes()[0]);
                var operand = sets.getHeapModel().getPointerKeyForLocal(node, cast.getVal());
                for (InstanceKey object : sets.getPointsToSet(operand)) {
                    if (type != null && hierarchy.isAssignableFrom(type, object.getConcreteType()))
                        continue;
                    System.out.println("cast\t" + site);
                    break;
                }
            }
        }
    }

    public static void main(String[] args) throws Exception {
        AnalysisScope scope = AnalysisScope.createJavaAnalysisScope();
        scope.addToScope(ClassLoaderReference.Primordial, new JarFile(args[1]));
        scope.addToScope(ClassLoaderReference.Primordial, new JarFile(args[2]));
        scope.addToScope(ClassLoaderReference.Application, new JarFile(args[3]));
        IClassHierarchy hierarchy = ClassHierarchyFactory.make(scope);
        var options = new AnalysisOptions(
                scope, Util.makeMainEntrypoints(scope, hierarchy, "L" + args[0].replace('.', '/')));
        options.setReflectionOptions(AnalysisOptions.ReflectionOptions.NONE);
        var builder = Util.makeZeroOneCFABuilder(
                Language.JAVA, options, new AnalysisCacheImpl(), hierarchy, scope);
        CallGraph graph = builder.makeCallGraph(options, null);

        long start = System.nanoTime();
        Set<IMethod> reachable = new HashSet<>();
        for (CGNode node : graph) {
            reachable.add(node.getMethod());
            var loader = node.getMethod().getDeclaringClass().getClassLoader().getReference();
            if (loader.equals(ClassLoaderReference.Application)
                    && node.getMethod() instanceof IBytecodeMethod<?> method)
                list(graph, builder.getPointerAnalysis(), node, method);
        }
        System.out.println("reachable\t" + reachable.size());
        System.out.println("listing\t" + (System.nanoTime() - start) / 1e9);
    }
}
