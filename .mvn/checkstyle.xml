<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job; these rules are about names, size and habits that hide faults. -->
<module name="Checker">
  <!-- The formatter breaks neither comments nor texts. The rows of a test's table stay whole. -->
  <module name="LineLength">
    <property name="max" value="120"/>
  </module>
  <module name="SuppressWithPlainTextCommentFilter">
    <property name="offCommentFormat" value="(textBlock =|\(|=|,) ?&quot;&quot;&quot;$"/>
    <property name="onCommentFormat" value="^ *&quot;&quot;&quot;"/>
    <property name="checkFormat" value="LineLength"/>
  </module>
  <!-- Only the supported API must have Javadoc. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="MissingJavadocMethod"/>
    <property name="files" value="src.test.|dev.pairworth.(?!(data|model|result)\b)[a-z]+\W"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="OneTopLevelClass"/>
    <module name="ModifierOrder"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="MissingJavadocMethod">
      <property name="allowedAnnotations" value="Override, Internal"/>
      <property name="tokens" value="METHOD_DEF, CTOR_DEF"/>
    </module>
    <module name="SuppressionXpathSingleFilter">
      <property name="checks" value="MissingJavadocMethod"/>
      <property name="query" value="//*[MODIFIERS/ANNOTATION/IDENT[@text='Internal']]//*"/>
    </module>
    <module name="MethodLength">
      <property name="max" value="60"/>
    </module>
    <module name="ParameterNumber">
      <property name="max" value="8"/>
    </module>
    <!-- A record that gains a component keeps its released constructor. -->
    <module name="SuppressionXpathSingleFilter">
      <property name="checks" value="ParameterNumber"/>
      <property name="query" value="//RECORD_DEF/OBJBLOCK/CTOR_DEF/IDENT"/>
    </module>
  </module>
</module>
