<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout belongs to the formatter. These rules cover what it cannot see. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="500"/>
  </module>
  <!-- These classes call fma only where Simd.hasFma() holds, which WithoutFmaTest checks. -->
  <module name="SuppressionSingleFilter">
    <property name="id" value="fma"/>
    <property name="files" value="[\\/](Vector(Kernel|Loops|(Pair|Source|Strip|Wave)Loops)|(Simd|Slab)Loops|(Double|Float|Narrow)ColumnLoops|Float(Kernel|Pair|Source|Static|Strip|Cloud)Loops|(Cell|Hat)Loops|WithoutFmaTest)\.java$"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="CovariantEquals"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="IllegalImport"/>
    <module name="LocalVariableName"/>
    <module name="MemberName"/>
    <module name="MethodLength">
      <property name="max" value="90"/>
    </module>
    <module name="MethodName"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="PackageName"/>
    <module name="ParameterName"/>
    <module name="RedundantImport"/>
    <module name="RegexpSinglelineJava">
      <property name="id" value="fma"/>
      <property name="format" value="\bfma\(|::fma\b|VectorOperators\.FMA\b"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="fma hangs a processor without it. Use it only in loops that Simd.hasFma() selects, and list those in checkstyle.xml."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="instanceof (Material\.|Medium\b)"/>
      <property name="message" value="Switch on Material.kind(), so that a new kind fails to compile here."/>
    </module>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TodoComment">
      <property name="format" value="TODO|FIXME"/>
    </module>
    <module name="TypeName"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="UpperEll"/>
  </module>
</module>
