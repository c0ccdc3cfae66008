<?xml version="1.0" encoding="UTF-8"?>
<corpus id="tb-target">
<body>
<s id="s1">
 <graph root="s1_504" discontinuous="true">
  <terminals>
   <t id="s1_1" word="Morgen" pos="ADV"/>
   <t id="s1_2" word="wird" pos="VAFIN"/>
   <t id="s1_3" word="der" pos="ART"/>
   <t id="s1_4" word="Rat" pos="NN"/>
   <t id="s1_5" word="die" pos="ART"/>
   <t id="s1_6" word="neuen" pos="ADJA"/>
   <t id="s1_7" word="Zahlen" pos="NN"/>
   <t id="s1_8" word="veröffentlichen" pos="VVINF"/>
   <t id="s1_9" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s1_500" cat="AVP">
    <edge label="--" idref="s1_1"/>
   </nt>
   <nt id="s1_501" cat="NP">
    <edge label="--" idref="s1_5"/>
    <edge label="--" idref="s1_6"/>
    <edge label="--" idref="s1_7"/>
   </nt>
   <nt id="s1_502" cat="VP">
    <edge label="--" idref="s1_500"/>
    <edge label="--" idref="s1_501"/>
    <edge label="--" idref="s1_8"/>
   </nt>
   <nt id="s1_503" cat="NP">
    <edge label="--" idref="s1_3"/>
    <edge label="--" idref="s1_4"/>
   </nt>
   <nt id="s1_504" cat="S">
    <edge label="--" idref="s1_502"/>
    <edge label="--" idref="s1_2"/>
    <edge label="--" idref="s1_503"/>
    <edge label="--" idref="s1_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s2">
 <graph root="s2_504">
  <terminals>
   <t id="s2_1" word="Der" pos="ART"/>
   <t id="s2_2" word="alte" pos="ADJA"/>
   <t id="s2_3" word="Hund" pos="NN"/>
   <t id="s2_4" word="schläft" pos="VVFIN"/>
   <t id="s2_5" word="unter" pos="APPR"/>
   <t id="s2_6" word="dem" pos="ART"/>
   <t id="s2_7" word="Tisch" pos="NN"/>
   <t id="s2_8" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s2_500" cat="NP">
    <edge label="--" idref="s2_1"/>
    <edge label="--" idref="s2_2"/>
    <edge label="--" idref="s2_3"/>
   </nt>
   <nt id="s2_501" cat="NP">
    <edge label="--" idref="s2_6"/>
    <edge label="--" idref="s2_7"/>
   </nt>
   <nt id="s2_502" cat="PP">
    <edge label="--" idref="s2_5"/>
    <edge label="--" idref="s2_501"/>
   </nt>
   <nt id="s2_503" cat="VP">
    <edge label="--" idref="s2_4"/>
    <edge label="--" idref="s2_502"/>
   </nt>
   <nt id="s2_504" cat="S">
    <edge label="--" idref="s2_500"/>
    <edge label="--" idref="s2_503"/>
    <edge label="--" idref="s2_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s3">
 <graph root="s3_505">
  <terminals>
   <t id="s3_1" word="Le" pos="DET"/>
   <t id="s3_2" word="vélo" pos="NC"/>
   <t id="s3_3" word="de" pos="P"/>
   <t id="s3_4" word="la" pos="DET"/>
   <t id="s3_5" word="boulangère" pos="NC"/>
   <t id="s3_6" word="est" pos="V"/>
   <t id="s3_7" word="vert" pos="ADJ"/>
   <t id="s3_8" word="." pos="PONCT"/>
  </terminals>
  <nonterminals>
   <nt id="s3_500" cat="NP">
    <edge label="--" idref="s3_1"/>
    <edge label="--" idref="s3_2"/>
   </nt>
   <nt id="s3_501" cat="NP">
    <edge label="--" idref="s3_4"/>
    <edge label="--" idref="s3_5"/>
   </nt>
   <nt id="s3_502" cat="NP">
    <edge label="--" idref="s3_500"/>
    <edge label="--" idref="s3_3"/>
    <edge label="--" idref="s3_501"/>
   </nt>
   <nt id="s3_503" cat="AP">
    <edge label="--" idref="s3_7"/>
   </nt>
   <nt id="s3_504" cat="VP">
    <edge label="--" idref="s3_6"/>
    <edge label="--" idref="s3_503"/>
   </nt>
   <nt id="s3_505" cat="S">
    <edge label="--" idref="s3_502"/>
    <edge label="--" idref="s3_504"/>
    <edge label="--" idref="s3_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s4">
 <graph root="s4_505">
  <terminals>
   <t id="s4_1" word="Wir" pos="PPER"/>
   <t id="s4_2" word="gingen" pos="VVFIN"/>
   <t id="s4_3" word="nach" pos="APPR"/>
   <t id="s4_4" word="der" pos="ART"/>
   <t id="s4_5" word="Ankunft" pos="NN"/>
   <t id="s4_6" word="des" pos="ART"/>
   <t id="s4_7" word="Zuges" pos="NN"/>
   <t id="s4_8" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s4_500" cat="NP">
    <edge label="--" idref="s4_1"/>
   </nt>
   <nt id="s4_501" cat="NP">
    <edge label="--" idref="s4_6"/>
    <edge label="--" idref="s4_7"/>
   </nt>
   <nt id="s4_502" cat="NP">
    <edge label="--" idref="s4_4"/>
    <edge label="--" idref="s4_5"/>
    <edge label="--" idref="s4_501"/>
   </nt>
   <nt id="s4_503" cat="PP">
    <edge label="--" idref="s4_3"/>
    <edge label="--" idref="s4_502"/>
   </nt>
   <nt id="s4_504" cat="VP">
    <edge label="--" idref="s4_2"/>
    <edge label="--" idref="s4_503"/>
   </nt>
   <nt id="s4_505" cat="S">
    <edge label="--" idref="s4_500"/>
    <edge label="--" idref="s4_504"/>
    <edge label="--" idref="s4_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s5">
 <graph root="s5_507">
  <terminals>
   <t id="s5_1" word="Sie" pos="PPER"/>
   <t id="s5_2" word="sagt" pos="VVFIN"/>
   <t id="s5_3" word="," pos="$,"/>
   <t id="s5_4" word="dass" pos="KOUS"/>
   <t id="s5_5" word="er" pos="PPER"/>
   <t id="s5_6" word="niederländische" pos="ADJA"/>
   <t id="s5_7" word="Romane" pos="NN"/>
   <t id="s5_8" word="liest" pos="VVFIN"/>
   <t id="s5_9" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s5_500" cat="NP">
    <edge label="--" idref="s5_1"/>
   </nt>
   <nt id="s5_501" cat="NP">
    <edge label="--" idref="s5_5"/>
   </nt>
   <nt id="s5_502" cat="NP">
    <edge label="--" idref="s5_6"/>
    <edge label="--" idref="s5_7"/>
   </nt>
   <nt id="s5_503" cat="VP">
    <edge label="--" idref="s5_502"/>
    <edge label="--" idref="s5_8"/>
   </nt>
   <nt id="s5_504" cat="S">
    <edge label="--" idref="s5_501"/>
    <edge label="--" idref="s5_503"/>
   </nt>
   <nt id="s5_505" cat="CP">
    <edge label="--" idref="s5_4"/>
    <edge label="--" idref="s5_504"/>
   </nt>
   <nt id="s5_506" cat="VP">
    <edge label="--" idref="s5_2"/>
    <edge label="--" idref="s5_3"/>
    <edge label="--" idref="s5_505"/>
   </nt>
   <nt id="s5_507" cat="S">
    <edge label="--" idref="s5_500"/>
    <edge label="--" idref="s5_506"/>
    <edge label="--" idref="s5_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s6">
 <graph root="s6_507" discontinuous="true">
  <terminals>
   <t id="s6_1" word="Ich" pos="PPER"/>
   <t id="s6_2" word="habe" pos="VAFIN"/>
   <t id="s6_3" word="eine" pos="ART"/>
   <t id="s6_4" word="Frau" pos="NN"/>
   <t id="s6_5" word="getroffen" pos="VVPP"/>
   <t id="s6_6" word="," pos="$,"/>
   <t id="s6_7" word="die" pos="PRELS"/>
   <t id="s6_8" word="Bienen" pos="NN"/>
   <t id="s6_9" word="hält" pos="VVFIN"/>
   <t id="s6_10" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s6_500" cat="NP">
    <edge label="--" idref="s6_1"/>
   </nt>
   <nt id="s6_501" cat="NP">
    <edge label="--" idref="s6_3"/>
    <edge label="--" idref="s6_4"/>
   </nt>
   <nt id="s6_502" cat="NP">
    <edge label="--" idref="s6_8"/>
   </nt>
   <nt id="s6_503" cat="VP">
    <edge label="--" idref="s6_502"/>
    <edge label="--" idref="s6_9"/>
   </nt>
   <nt id="s6_504" cat="S">
    <edge label="--" idref="s6_6"/>
    <edge label="--" idref="s6_7"/>
    <edge label="--" idref="s6_503"/>
   </nt>
   <nt id="s6_505" cat="NP">
    <edge label="--" idref="s6_501"/>
    <edge label="--" idref="s6_504"/>
   </nt>
   <nt id="s6_506" cat="VP">
    <edge label="--" idref="s6_505"/>
    <edge label="--" idref="s6_5"/>
   </nt>
   <nt id="s6_507" cat="S">
    <edge label="--" idref="s6_500"/>
    <edge label="--" idref="s6_2"/>
    <edge label="--" idref="s6_506"/>
    <edge label="--" idref="s6_10"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s7">
 <graph root="s7_501">
  <terminals>
   <t id="s7_1" word="Es" pos="PPER"/>
   <t id="s7_2" word="regnete" pos="VVFIN"/>
   <t id="s7_3" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s7_500" cat="NP">
    <edge label="--" idref="s7_1"/>
   </nt>
   <nt id="s7_501" cat="S">
    <edge label="--" idref="s7_500"/>
    <edge label="--" idref="s7_2"/>
    <edge label="--" idref="s7_3"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s8">
 <graph root="s8_502">
  <terminals>
   <t id="s8_1" word="Also" pos="ADV"/>
   <t id="s8_2" word="blieben" pos="VVFIN"/>
   <t id="s8_3" word="wir" pos="PPER"/>
   <t id="s8_4" word="drinnen" pos="ADV"/>
   <t id="s8_5" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s8_500" cat="NP">
    <edge label="--" idref="s8_3"/>
   </nt>
   <nt id="s8_501" cat="AVP">
    <edge label="--" idref="s8_4"/>
   </nt>
   <nt id="s8_502" cat="S">
    <edge label="--" idref="s8_1"/>
    <edge label="--" idref="s8_2"/>
    <edge label="--" idref="s8_500"/>
    <edge label="--" idref="s8_501"/>
    <edge label="--" idref="s8_5"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s9">
 <graph root="s9_507">
  <terminals>
   <t id="s9_1" word="学生" pos="N"/>
   <t id="s9_2" word="は" pos="P"/>
   <t id="s9_3" word="京都" pos="NPR"/>
   <t id="s9_4" word="で" pos="P"/>
   <t id="s9_5" word="辞書" pos="N"/>
   <t id="s9_6" word="を" pos="P"/>
   <t id="s9_7" word="買っ" pos="VB"/>
   <t id="s9_8" word="た" pos="AXD"/>
   <t id="s9_9" word="。" pos="PU"/>
  </terminals>
  <nonterminals>
   <nt id="s9_500" cat="NP">
    <edge label="--" idref="s9_1"/>
   </nt>
   <nt id="s9_501" cat="PP">
    <edge label="--" idref="s9_500"/>
    <edge label="--" idref="s9_2"/>
   </nt>
   <nt id="s9_502" cat="NP">
    <edge label="--" idref="s9_3"/>
   </nt>
   <nt id="s9_503" cat="PP">
    <edge label="--" idref="s9_502"/>
    <edge label="--" idref="s9_4"/>
   </nt>
   <nt id="s9_504" cat="NP">
    <edge label="--" idref="s9_5"/>
   </nt>
   <nt id="s9_505" cat="PP">
    <edge label="--" idref="s9_504"/>
    <edge label="--" idref="s9_6"/>
   </nt>
   <nt id="s9_506" cat="VP">
    <edge label="--" idref="s9_503"/>
    <edge label="--" idref="s9_505"/>
    <edge label="--" idref="s9_7"/>
    <edge label="--" idref="s9_8"/>
   </nt>
   <nt id="s9_507" cat="IP">
    <edge label="--" idref="s9_501"/>
    <edge label="--" idref="s9_506"/>
    <edge label="--" idref="s9_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s10">
 <graph root="s10_506">
  <terminals>
   <t id="s10_1" word="Quand" pos="CS"/>
   <t id="s10_2" word="le" pos="DET"/>
   <t id="s10_3" word="soleil" pos="NC"/>
   <t id="s10_4" word="brille" pos="V"/>
   <t id="s10_5" word="," pos="PONCT"/>
   <t id="s10_6" word="nous" pos="CLS"/>
   <t id="s10_7" word="nageons" pos="V"/>
   <t id="s10_8" word="." pos="PONCT"/>
  </terminals>
  <nonterminals>
   <nt id="s10_500" cat="NP">
    <edge label="--" idref="s10_2"/>
    <edge label="--" idref="s10_3"/>
   </nt>
   <nt id="s10_501" cat="VP">
    <edge label="--" idref="s10_4"/>
   </nt>
   <nt id="s10_502" cat="S">
    <edge label="--" idref="s10_500"/>
    <edge label="--" idref="s10_501"/>
   </nt>
   <nt id="s10_503" cat="Ssub">
    <edge label="--" idref="s10_1"/>
    <edge label="--" idref="s10_502"/>
   </nt>
   <nt id="s10_504" cat="NP">
    <edge label="--" idref="s10_6"/>
   </nt>
   <nt id="s10_505" cat="VP">
    <edge label="--" idref="s10_7"/>
   </nt>
   <nt id="s10_506" cat="S">
    <edge label="--" idref="s10_503"/>
    <edge label="--" idref="s10_5"/>
    <edge label="--" idref="s10_504"/>
    <edge label="--" idref="s10_505"/>
    <edge label="--" idref="s10_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s11">
 <graph root="s11_504">
  <terminals>
   <t id="s11_1" word="Ils" pos="CLS"/>
   <t id="s11_2" word="ne" pos="ADV"/>
   <t id="s11_3" word="sont" pos="V"/>
   <t id="s11_4" word="pas" pos="ADV"/>
   <t id="s11_5" word="prêts" pos="ADJ"/>
   <t id="s11_6" word="." pos="PONCT"/>
  </terminals>
  <nonterminals>
   <nt id="s11_500" cat="NP">
    <edge label="--" idref="s11_1"/>
   </nt>
   <nt id="s11_501" cat="VN">
    <edge label="--" idref="s11_2"/>
    <edge label="--" idref="s11_3"/>
    <edge label="--" idref="s11_4"/>
   </nt>
   <nt id="s11_502" cat="AP">
    <edge label="--" idref="s11_5"/>
   </nt>
   <nt id="s11_503" cat="VP">
    <edge label="--" idref="s11_501"/>
    <edge label="--" idref="s11_502"/>
   </nt>
   <nt id="s11_504" cat="S">
    <edge label="--" idref="s11_500"/>
    <edge label="--" idref="s11_503"/>
    <edge label="--" idref="s11_6"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s12">
 <graph root="s12_503">
  <terminals>
   <t id="s12_1" word="Die" pos="ART"/>
   <t id="s12_2" word="Geschwindigkeitsbegrenzung" pos="NN"/>
   <t id="s12_3" word="gilt" pos="VVFIN"/>
   <t id="s12_4" word="hier" pos="ADV"/>
   <t id="s12_5" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s12_500" cat="NP">
    <edge label="--" idref="s12_1"/>
    <edge label="--" idref="s12_2"/>
   </nt>
   <nt id="s12_501" cat="AVP">
    <edge label="--" idref="s12_4"/>
   </nt>
   <nt id="s12_502" cat="VP">
    <edge label="--" idref="s12_3"/>
    <edge label="--" idref="s12_501"/>
   </nt>
   <nt id="s12_503" cat="S">
    <edge label="--" idref="s12_500"/>
    <edge label="--" idref="s12_502"/>
    <edge label="--" idref="s12_5"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s13">
 <graph root="s13_504">
  <terminals>
   <t id="s13_1" word="De" pos="det"/>
   <t id="s13_2" word="kat" pos="noun"/>
   <t id="s13_3" word="zag" pos="verb"/>
   <t id="s13_4" word="de" pos="det"/>
   <t id="s13_5" word="vogel" pos="noun"/>
   <t id="s13_6" word="op" pos="prep"/>
   <t id="s13_7" word="het" pos="det"/>
   <t id="s13_8" word="dak" pos="noun"/>
   <t id="s13_9" word="." pos="punct"/>
  </terminals>
  <nonterminals>
   <nt id="s13_500" cat="np">
    <edge label="--" idref="s13_1"/>
    <edge label="--" idref="s13_2"/>
   </nt>
   <nt id="s13_501" cat="np">
    <edge label="--" idref="s13_7"/>
    <edge label="--" idref="s13_8"/>
   </nt>
   <nt id="s13_502" cat="pp">
    <edge label="--" idref="s13_6"/>
    <edge label="--" idref="s13_501"/>
   </nt>
   <nt id="s13_503" cat="np">
    <edge label="--" idref="s13_4"/>
    <edge label="--" idref="s13_5"/>
    <edge label="--" idref="s13_502"/>
   </nt>
   <nt id="s13_504" cat="smain">
    <edge label="--" idref="s13_500"/>
    <edge label="--" idref="s13_3"/>
    <edge label="--" idref="s13_503"/>
    <edge label="--" idref="s13_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s14">
 <graph root="s14_504">
  <terminals>
   <t id="s14_1" word="Meine" pos="PPOSAT"/>
   <t id="s14_2" word="Schwester" pos="NN"/>
   <t id="s14_3" word="hat" pos="VAFIN"/>
   <t id="s14_4" word="das" pos="ART"/>
   <t id="s14_5" word="Haus" pos="NN"/>
   <t id="s14_6" word="gestrichen" pos="VVPP"/>
   <t id="s14_7" word="." pos="$."/>
  </terminals>
  <nonterminals>
   <nt id="s14_500" cat="NP">
    <edge label="--" idref="s14_1"/>
    <edge label="--" idref="s14_2"/>
   </nt>
   <nt id="s14_501" cat="NP">
    <edge label="--" idref="s14_4"/>
    <edge label="--" idref="s14_5"/>
   </nt>
   <nt id="s14_502" cat="VP">
    <edge label="--" idref="s14_501"/>
    <edge label="--" idref="s14_6"/>
   </nt>
   <nt id="s14_503" cat="VP">
    <edge label="--" idref="s14_3"/>
    <edge label="--" idref="s14_502"/>
   </nt>
   <nt id="s14_504" cat="S">
    <edge label="--" idref="s14_500"/>
    <edge label="--" idref="s14_503"/>
    <edge label="--" idref="s14_7"/>
   </nt>
  </nonterminals>
 </graph>
</s>
</body>
</corpus>
